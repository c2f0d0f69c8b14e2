//! Says that the formulas across the lanes are the scalar ones, as polynomials in the points' coordinates.
//!
//! No machine code is involved. Each formula's first mix depends on what made its point, so each is taken after each.

use core::array::from_fn;

use super::{edwards_sum, equation, stepped};
use crate::curves::Ladder;
use crate::curves::declaration::{Edwards, OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::extended::Extended;
use crate::curves::formulas::projective::Projective;
use crate::curves::formulas::{Coefficient, Twist, ladder_levels};
use crate::curves::models::Model;
use crate::curves::models::across::{Across, Formulas, OnEdwards, OnWeierstrass};
use crate::lanes::levels::{Levels, Plain};
use crate::prime::Big;
use crate::traits::protocol::Layout;
use crate::traits::step::Step;
use crate::traits::{Arithmetic, Element};

const PLAIN: Plain<Step> = Plain::new(0);
/// With no code, nothing is stored.
const NOWHERE: &Layout = &Layout::of_digits(1, 1, 1, &Big::ONE);

fn begin(name: &str) {
    Step::begin(["algebra", name], 0, NOWHERE, [0, 0]);
}

fn unknowns<const K: usize>() -> [Step; K] {
    from_fn(|_| Step::operand(NOWHERE, 0, 0))
}

fn equal<const K: usize>(found: impl Into<[Step; K]>, wanted: impl Into<[Step; K]>) {
    found.into().into_iter().zip(wanted.into()).for_each(|(found, wanted)| found.equals(wanted));
}

/// Holds the formulas `T` against these, on points of K coordinates.
///
/// They take references. If two closures take one value in turn, Rust 1.95 may show the second what the first made of its copy.
fn each_after_each<T, const K: usize>(
    add: impl Fn(&T::Point, &T::Point) -> T::Point,
    double: impl Fn(&T::Point) -> T::Point,
    negate: impl Fn(&T::Point) -> T::Point,
    map: Option<impl Fn(&T::Point) -> T::Point>,
) where
    T: Formulas<Step, Plain<Step>, Point: From<[Step; K]> + Into<[Step; K]>>,
{
    for (i, name) in
        ["after the way in", "after a doubling", "after an addition"].iter().enumerate()
    {
        begin(name);
        let model = Across::<T, _, _>::new(PLAIN);
        let [p, q, r]: [T::Point; 3] = from_fn(|_| unknowns().into());
        let plus = |&(mut sum): &_, &(mut term): &_| {
            model.add(&mut sum, &mut term);
            sum
        };
        let twice = |&(mut sum): &_| {
            model.double(&mut sum, 1);
            sum
        };
        let (sum, point) = match i {
            0 => (model.enter(&p), p),
            1 => (twice(&model.enter(&p)), double(&p)),
            _ => (plus(&model.enter(&p), &model.term(&model.enter(&q))), add(&p, &q)),
        };
        let (other, mut term) = (model.enter(&r), model.term(&sum));
        equal(model.point(&sum), point);
        equal(model.point(&twice(&sum)), double(&point));
        equal(model.point(&plus(&sum, &model.term(&other))), add(&point, &r));
        model.negate(&mut term, |_| 1.into());
        equal(model.point(&plus(&other, &term)), add(&r, &negate(&point)));
        if let Some(map) = &map {
            model.map(&mut term);
            equal(model.point(&plus(&other, &term)), add(&r, &map(&negate(&point))));
        }
    }
}

pub fn weierstrass<C: Weierstrass>() {
    let double = |point @ &Projective { x, y, z }: &Projective<Step>| {
        let (equation, b) = (equation::<C>(), Step::constant(&C::B));
        let mut twice = equation.double(point);
        if let Coefficient::Zero = equation.a {
            // The levels add this to y, and on the curve it is zero.
            twice.y += (b * z).mul_small(18) * (y * y * z - x * x * x - b * z * z * z);
        }
        twice
    };
    each_after_each::<OnWeierstrass<C>, 3>(
        |p, q| equation::<C>().add(p, q),
        double,
        |&point| Projective { y: -point.y, ..point },
        OfWeierstrass::<C>::ENDOMORPHISM.map(|(beta, _)| {
            move |&point: &Projective<Step>| Projective {
                x: point.x * Step::constant(&beta),
                ..point
            }
        }),
    );
}

pub fn edwards<C: Edwards>() {
    // The levels treat every a alike.
    let twist = || Twist::Any(Step::constant(&C::A));
    each_after_each::<OnEdwards<C>, 4>(
        |&p, &q| edwards_sum::<C>(twist(), p, q),
        |&(mut point)| {
            twist().double(&mut point, true);
            point
        },
        |&point| Extended { x: -point.x, t: -point.t, ..point },
        None::<fn(&_) -> _>,
    );
}

/// A step leaves what the next one would read if the scalar step's points had just entered.
pub fn ladder<F: Element>(ladder: &Ladder<F>) {
    begin("of a step");
    let all @ [a, b, c, d, u] = unknowns();
    let enter = |[a, b, c, d]: [Step; 4]| ladder_levels::enter(PLAIN, [&[a, b], &[c, d]], &u);
    let factors = |state| PLAIN.leave::<8>(&ladder_levels::factors(PLAIN, &state));
    for bit in [0, 1] {
        let state = ladder_levels::step(PLAIN, &enter([a, b, c, d]), bit, ladder.a24);
        let points = stepped(ladder, &all, bit);
        equal(factors(state), factors(enter(points)));
        equal(ladder_levels::leave(PLAIN, &state), [points[0], points[1]]);
    }
}
