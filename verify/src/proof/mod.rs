//! Proves that a flow meets its claim.
//!
//! Every word is an exact linear form over *atoms*: the operands' limbs, their products, and floors such
//! as carries. The result less what is wanted must then be a multiple of the prime in every coefficient,
//! once the dropped carries are known. Those, and the result's range, are questions for [`solver`].

mod case;
mod facts;
mod form;
mod goals;
mod operands;
mod solver;
mod values;

use std::time::Instant;

use case::{Case, Needs};
use facts::Facts;
use operands::{Operands, whole};
use values::Values;

use crate::Outcome;
use crate::claim::Claim;
use crate::flow::Flow;
use crate::integer::{Int, modulo};

pub const SAMPLES: usize = 16;

/// Looks for operands on which the claim is false. Finding none proves nothing.
pub fn try_samples(flow: &Flow, claim: &Claim) -> Outcome<()> {
    let Some(operands) =
        claim.samples().take(SAMPLES).find(|sample| !claim.holds_for(flow, sample))
    else {
        return Ok(());
    };
    let operands: Vec<_> = operands.iter().map(|operand| format!("{operand:#x}")).collect();
    Err(format!("it is WRONG for {}{}", operands.join(" and "), flow.doubt()))
}

/// Proves the claim for all operands. A failure does not mean that it is false.
pub fn prove(flow: &Flow, claim: &Claim, deadline: Instant) -> Outcome<()> {
    prove_with_samples(flow, claim, deadline, SAMPLES)
}

/// [`prove`], with so many real runs to guide it. With none it is slower, and as sound.
pub fn prove_with_samples(
    flow: &Flow,
    claim: &Claim,
    deadline: Instant,
    count: usize,
) -> Outcome<()> {
    let samples: Vec<_> = claim.samples().take(count).map(|sample| claim.split(&sample)).collect();
    // Bytes are no digits.
    let widths = claim.operands.iter().chain([&claim.result]).map(|shape| shape.bits);
    let digit = widths.filter(|bits| *bits > 8).min().unwrap_or(claim.word);
    let mut values = Values::new(Facts::new(count, deadline), claim.word, digit);
    let operands = Operands::new(&mut values, claim, &samples);
    let start = Case::new(values, operands);
    let (most, terms) = (&claim.result.range.most, &claim.wanted.terms);
    let is_reduced = |operand: usize| {
        claim.operands[operand].range.most < claim.prime && claim.operands[operand].is_carried()
    };
    let is_product = terms.len() == 1
        && terms.values().all(|factor| !modulo(factor, &claim.prime).is_zero())
        && claim.wanted.variables().into_iter().all(is_reduced);
    if !is_product || *most != &claim.prime - 1 {
        return follow(flow, claim, start, most);
    }
    if claim.wanted.degree() < 2 && follow(flow, claim, start.clone(), most).is_ok() {
        return Ok(());
    }
    // Some code counts on the result not being p itself. As p is prime, a product is congruent to p only
    // if an operand is zero.
    follow(flow, claim, start.clone(), &claim.prime)?;
    claim.wanted.variables().into_iter().try_for_each(|operand| {
        let mut case = start.clone();
        case.operands.assume_zero(&mut case.values, claim, operand);
        follow(flow, claim, case, most)
    })
}

/// Takes a case to the flow's end, through all its forks, and proves the result congruent and at most `most`.
fn follow(flow: &Flow, claim: &Claim, start: Case, most: &Int) -> Outcome<()> {
    let (needs, deadline, mut open) = (Needs::of(flow), start.values.facts.deadline, vec![start]);
    let late = |place: u64| format!("time ran out at {place:#x}");
    while let Some(mut case) = open.pop() {
        if case.values.facts.contradicted {
            continue;
        }
        let Some(node) = flow.nodes.get(case.position()) else {
            let parts: Vec<_> = flow.result.iter().map(|&id| case.value(id)).collect();
            let result = whole(parts.iter().map(|part| part.form.clone()), claim.result.bits);
            let place = flow.nodes.iter().map(|node| node.place).next_back().unwrap_or_default();
            goals::bound(&mut case, &claim.result, &parts, &result)
                .and_then(|()| goals::conclude(case, claim, &result, most))
                .map_err(|cause| {
                    if Instant::now() > deadline {
                        late(place)
                    } else {
                        format!("{cause} after {place:#x}")
                    }
                })?;
            continue;
        };
        if Instant::now() > deadline {
            return Err(late(node.place));
        }
        match case.advance(flow, &needs) {
            Ok(()) => open.push(case),
            Err(fork) => open.extend(case.cases(&fork)),
        }
    }
    Ok(())
}
