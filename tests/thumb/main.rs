//! The Thumb compiler's routines for each kind of core, against big integers. They run as the example `inspect` lists them.

#[path = "../../examples/inspect/disassembly.rs"]
mod disassembly;
mod interpreter;
#[path = "../../examples/inspect/listing.rs"]
mod listing;

use num_bigint::BigUint;
use primefold::__private::thumb_compiler::{Core, Routine};
use primefold::__private::{Big, Recipe, Spec};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::disassembly::disassemble;
use crate::interpreter::{Instruction, Machine, parse};
use crate::listing::{listing, routines, steps};

const PRIMES: &[&str] = &[
    // Loose, with and without spare bits, and folds with a short and a long c.
    "2^61 - 1",
    "2^130 - 5",
    "2^255 - 19",
    "2^256 - 189",
    "2^256 - 2^32 - 977",
    "2^521 - 1",
    "2^192 - 2^64 - 1",
    "2^224 - 2^96 + 1",
    "2^384 - 2^128 - 2^96 + 2^32 - 1",
    "2^448 - 2^224 - 1",
    "2^256 - 2^224 + 2^192 + 2^96 - 1",
    // Dense, with and without spare bits, and one that has only rows.
    "3^121 + 76",
    "3^161 + 304",
    "3^241 + 110",
    "3^323 + 1592",
    "3^646 + 314",
];
const OUT: u32 = 0x1000;
const A: u32 = 0x2000;
const B: u32 = 0x3000;

fn text(routine: Routine, core: Core, p: &Big) -> Vec<String> {
    let code = steps(routine, core, p).place();
    code.words[..code.len].iter().map(|&word| disassemble(word)).collect()
}

fn write(machine: &mut Machine, address: u32, limbs: u32, x: &BigUint) {
    let words = x.iter_u32_digits().chain(std::iter::repeat(0));
    machine.memory.extend((0..limbs).map(|i| address + 4 * i).zip(words));
}

fn read(machine: &Machine, address: u32, limbs: u32) -> BigUint {
    BigUint::new((0..limbs).map(|i| machine.memory[&(address + 4 * i)]).collect())
}

fn check(core: Core, prime: &Big, routine: Routine, rng: &mut SplitMix64) {
    let p = BigUint::from_bytes_be(&prime.to_be_bytes::<128>());
    let (n, r) =
        (prime.bits().div_ceil(32), BigUint::from(1u8) << prime.bits().next_multiple_of(32));
    let compile = |routine| -> Vec<Instruction> {
        text(routine, core, prime).iter().map(|line| parse(line)).collect()
    };
    let calls = core.narrow && matches!(routine, Routine::Product { .. });
    let (code, callee) = (
        compile(routine),
        if calls { compile(Routine::Wide { square: false }) } else { Vec::new() },
    );
    let range = match routine {
        Routine::Sum { loose: false, .. } => &p,
        // With no spare bit, a fold is what a loose field takes.
        Routine::Product { recipe: Recipe::Fold, .. } if &r - &p < BigUint::from(1u32 << 30) => &r,
        Routine::Product { recipe, .. } if !matches!(recipe, Recipe::Loose) => &p,
        _ => &r,
    };
    for round in 0..120u32 {
        let mut word = || {
            [0, 1, 1 << 31, u32::MAX - 1, u32::MAX, u32::MAX, rng.next_u32()]
                [rng.next_u32() as usize % 7]
        };
        let [a, b] = [(); 2].map(|()| BigUint::new((0..n).map(|_| word()).collect()) % range);
        let (a, small) = (if round % 4 == 0 { range - 1u8 - round / 8 } else { a }, word());
        // Some products are next to zero or to p, where the correction changes.
        let scale = if matches!(routine, Routine::Product { recipe: Recipe::Montgomery { .. }, .. })
        {
            r.clone()
        } else {
            1u8.into()
        };
        let b = a
            .modinv(&p)
            .filter(|_| round % 3 == 0)
            .map_or(b, |inverse| inverse * &scale * (&p + round % 7 - 3u8) % &p);
        let mut machine = Machine::default();
        write(&mut machine, A, n, &a);
        write(&mut machine, B, n, &b);
        let mut call = |arguments: [u32; 4], limbs: u32| {
            machine.call(&code, &callee, arguments);
            read(&machine, arguments[0], limbs)
        };
        let is_element =
            |found: BigUint, wanted: BigUint| &found < range && found * &scale % &p == wanted % &p;
        let product = |square: bool| &a * if square { &a } else { &b };
        let is_right = match routine {
            Routine::Wide { square } => call([OUT, A, B, 0], 2 * n) == product(square),
            Routine::Product { square, .. } => {
                is_element(call([[OUT, A][round as usize & 1], A, B, 0], n), product(square))
            }
            Routine::Sum { subtract, .. } => is_element(
                call([OUT, A, B, 0], n),
                &a + &b * if subtract { &p - 1u8 } else { 1u8.into() },
            ),
            Routine::Scale => is_element(call([OUT, A, small, 0], n), &a * small),
            Routine::Row => call([B, A, small, B + 4 * n], n + 1) == &b + &a * small,
            Routine::Chain { subtract } => {
                let carry = small & 1;
                // The flag is the bit above the limbs of this, and the word after them is all ones if that is clear.
                let total = if subtract { &r + &a - &b - carry } else { &a + &b + carry };
                call([OUT, A, B, carry], n + 1)
                    == &total % &r + &r * if total < r { u32::MAX } else { 0 }
            }
        };
        assert!(is_right, "{core:?}, {routine:?}: {p:x} {a:x} {b:x} {small:x}");
    }
}

fn each_routine(core: Core, mut work: impl FnMut(&Big, Routine)) {
    for prime in PRIMES.iter().map(|text| Spec::parse_modulus(text).unwrap()) {
        routines(&prime, core).into_iter().for_each(|(_, routine)| work(&prime, routine));
    }
}

macro_rules! tests {
    ($($name:ident: $index:literal, $count:literal;)*) => {$(
        #[test]
        fn $name() {
            let (core, mut rng, mut count) = (Core::NAMED[$index].1, SplitMix64::seed_from_u64($index), 0);
            each_routine(core, |prime, routine| {
                check(core, prime, routine, &mut rng);
                count += 1;
            });
            assert!(count >= $count, "only {count} routines");
        }
    )*};
}

tests! {
    each_routine_is_right_on_cortex_m0: 0, 100;
    each_routine_is_right_on_cortex_m3: 1, 100;
    each_routine_is_right_on_cortex_m33: 2, 60;
    each_routine_is_right_on_cortex_m4: 3, 80;
}

#[test]
fn no_routine_uses_what_its_core_rules_out() {
    let without_r9 = Core { reserves_r9: true, ..Core::NAMED[3].1 };
    let banned: [&[&str]; 4] =
        [&[".w", "umul", "r9"], &["umull", "umlal", "umaal", "r9"], &["umaal", "r9"], &["r9"]];
    for (core, banned) in
        [Core::NAMED[0].1, Core::NAMED[1].1, Core::NAMED[2].1, without_r9].into_iter().zip(banned)
    {
        each_routine(core, |prime, routine| {
            let text = text(routine, core, prime).join("\n");
            assert!(!banned.iter().any(|word| text.contains(word)), "{core:?}, {routine:?}");
        });
    }
}

#[test]
fn each_product_and_link_in_a_listing_has_its_comment() {
    let p256 = Spec::parse_modulus(PRIMES[10]).unwrap();
    for (_, core) in Core::NAMED {
        let listing = listing(&p256, core);
        for (mnemonic, sign) in [("mul", " * "), ("umaal", " * "), ("adcs", "C"), ("sbcs", "C")] {
            let mut lines = listing.lines().filter(|line| line.trim_start().starts_with(mnemonic));
            assert!(lines.all(|line| line.split_once('@').unwrap().1.contains(sign)), "{mnemonic}");
        }
        assert!(listing.contains("out[7] = "));
    }
}
