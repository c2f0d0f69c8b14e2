//! Times `Lanes` beside the scalar code and a plain loop, and `batch::invert` by length.

use std::array::from_fn;
use std::hint::black_box;

use primefold::fields::{curve25519, p256, p384, p521};
use primefold::reduction::Reduction;
use primefold::{Fp, Lanes, Prime, batch};
use primefold_peers::timing::{Job, race, show};
use primefold_peers::workload::{Element, Ours, Runner, Work, bench, time};
use primefold_peers::{Options, by_operators};

#[derive(Clone, Copy)]
struct Eight<L>(L);

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Eight<Lanes<P, N, R>> {
    by_operators!(|x| x.square(), x + x);

    fn decode(bytes: &[u8]) -> Self {
        Self(Lanes::splat(Fp::from_le_slice(bytes).unwrap()))
    }

    fn encode(&self) -> Vec<u8> {
        Ours(<[Fp<P, N, R>; 8]>::from(self.0)[7]).encode()
    }
}

/// What a user would write without `Lanes`: each operation as a loop over eight elements.
#[derive(Clone, Copy)]
struct Loop<F>([F; 8]);

macro_rules! loops {
    ($($name:ident($($other:ident)?))*) => {$(
        #[inline(always)]
        fn $name(&self $(, $other: &Self)?) -> Self {
            Self(from_fn(|i| self.0[i].$name($(&$other.0[i])?)))
        }
    )*};
}

impl<F: Element> Element for Loop<F> {
    loops!(add(other) sub(other) mul(other) square());

    fn decode(bytes: &[u8]) -> Self {
        Self([F::decode(bytes); 8])
    }

    fn encode(&self) -> Vec<u8> {
        self.0[7].encode()
    }
}

/// The scalar code, the loop and the lanes. The argument only names the field.
fn runners<P: Prime<N>, const N: usize, R: Reduction>(_: Fp<P, N, R>) -> [Box<dyn Runner>; 3] {
    let len = Fp::<P, N, R>::BYTES;
    [
        bench::<Ours<Fp<P, N, R>>>(len),
        bench::<Loop<Ours<Fp<P, N, R>>>>(len),
        bench::<Eight<Lanes<P, N, R>>>(len),
    ]
}

const LENGTHS: [usize; 6] = [8, 32, 33, 64, 256, 1024];

/// Nanoseconds for each element of a batch of each length.
fn batches<P: Prime<N>, const N: usize, R: Reduction>(one: Fp<P, N, R>) -> String {
    let times = race(&mut LENGTHS.map(|len| {
        let mut elements = vec![one.half(); len];
        Box::new(move |count: usize| {
            (0..count).for_each(|_| batch::invert(black_box(&mut elements)))
        }) as Job
    }));
    times.iter().zip(LENGTHS).map(|(time, len)| format!(" {} |", show(time / len as f64))).collect()
}

macro_rules! each_field {
    ($function:ident) => {
        [
            ("P-256", $function(p256::MontFieldElement::ONE)),
            ("P-384", $function(p384::FieldElement::ONE)),
            ("P-521", $function(p521::FieldElement::ONE)),
            ("25519", $function(curve25519::FieldElement::ONE)),
        ]
    };
}

fn main() {
    let mut fields = each_field!(runners);
    let options = Options::from_args(&fields.iter().map(|field| field.0).collect::<Vec<_>>());
    // The loop runs the scalar code on the formula of the lanes. Alone, that doubles by a shorter one.
    for (name, [_, looped, lanes]) in &mut fields {
        for &work in Work::ARITHMETIC {
            assert!(
                lanes.results(work) == looped.results(work),
                "{name}, {work:?}: the lanes differ"
            );
        }
    }
    let path = Lanes::<p256::Modulus, { p256::Modulus::LIMBS }>::backend();
    println!("The lanes ({path}) compute the scalar code's values.");
    if options.check_only {
        return;
    }

    println!(
        "\n| Field | Work, ns an element | Scalar | Loop of eight | `Lanes` | Over scalar | Over the loop |"
    );
    println!("|---|---|{}", "--:|".repeat(5));
    for (name, runners) in fields.iter_mut().filter(|field| options.selects(field.0)) {
        for &work in Work::ARITHMETIC {
            let times = time(work, runners.iter_mut());
            let (scalar, looped, lanes) = (times[0], times[1] / 8.0, times[2] / 8.0);
            let cells = [scalar, looped, lanes].map(show).join(" | ");
            println!(
                "| {name} | {work:?} | {cells} | **{:.2}** | {:.2} |",
                scalar / lanes,
                looped / lanes
            );
        }
    }

    let lengths = LENGTHS.map(|len| len.to_string()).join(" | ");
    println!(
        "\n| `batch::invert`, ns an element | {lengths} |\n|---|{}",
        "--:|".repeat(LENGTHS.len())
    );
    for (name, cells) in each_field!(batches) {
        println!("| {name} |{cells}");
    }
}
