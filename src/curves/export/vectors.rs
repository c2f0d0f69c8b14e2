//! The formulas across the lanes, and the ways into vectors and out, each with the bounds of its operands and results.
//!
//! A formula's steps are the same source on [`Plain`]. `algebra.rs` says what those steps mean.

use core::array::from_fn;
use core::hint::black_box;
use core::marker::PhantomData;

use crate::curves::Ladder;
use crate::curves::coordinate::{Eight, pack, unpack};
use crate::curves::declaration::{Edwards, OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::ladder_levels;
use crate::curves::formulas::weierstrass_levels::Pending;
use crate::curves::models::Model;
use crate::curves::models::across::{Across, Formulas, OnEdwards, OnWeierstrass};
use crate::element::Fp;
use crate::lanes::Lanes;
use crate::lanes::levels::form::{Form, MAX_WEIGHT, Reducer};
use crate::lanes::levels::{Levels, Native, Number, Plain, Products, Sums};
use crate::lanes::vector::radix::{DIGIT_BITS, Radix};
use crate::prime::{Big, Prime};
use crate::reduction::Reduction;
use crate::traits::Element;
use crate::traits::export::{Stored, code_of};
use crate::traits::protocol::Layout;
use crate::traits::step::Step;

const ACROSS: &str = "across the lanes";

/// For each lane of a level's value, a bit that is set if it has sums, and clear if it has a product.
type Stages = u8;
const PRODUCTS: Stages = 0;
const SUMS: Stages = 0xff;

pub struct Described<P, const N: usize, R>(PhantomData<(P, R)>);

impl<P: Prime<N>, const N: usize, R: Reduction> Described<P, N, R> {
    const IS_SHORT: bool = matches!(Form::<P, N>::REDUCER, Some(Reducer::ShortRadix));
    const ELEMENT: &Layout = &Fp::<P, N, R>::LAYOUT;
    /// The k of an element's stored x·2^k. A level's constants keep it.
    const SCALE: u32 = Fp::<P, N, R>::SCALE;
    /// The columns of a product and of a sum, with the bounds of `form.rs`.
    const COLUMNS: &[Layout; 2] = &[Self::columns(1), Self::columns(MAX_WEIGHT)];
    const DIGITS: &Layout = &Layout {
        is_signed: 0,
        greatest: ((1u64 << DIGIT_BITS) - 1).to_be_bytes(),
        ..Self::COLUMNS[1]
    };
    const PLAIN: Plain<Step> = Plain::new(if Self::IS_SHORT { 0 } else { DIGIT_BITS });

    /// The short radix bounds only the columns, and not their integer.
    const fn columns(units: i64) -> Layout {
        let (bits, most) = match Self::IS_SHORT {
            true => (Form::<P, N>::COLUMN_BITS, Big::power_of_two(64 * Radix::<P, N>::L as u32)),
            false => (Form::<P, N>::SIGNED_COLUMN_BITS, Form::<P, N>::units(units)),
        };
        Layout {
            is_signed: !Self::IS_SHORT as u32,
            greatest: (((units as u64) << bits) - 1).to_be_bytes(),
            ..Layout::of_digits(8, Radix::<P, N>::L, Form::<P, N>::RADIX, &most)
        }
    }

    #[inline(always)]
    fn levels() -> Native<P, N, R> {
        let Some(levels) = Native::detect() else { unreachable!() };
        levels
    }

    fn operands(index: usize, stages: Stages) -> [Step; 8] {
        from_fn(|lane| Step::operand(&Self::COLUMNS[usize::from(stages >> lane & 1)], index, lane))
    }

    fn results(steps: [Step; 8], stages: Stages) {
        (0..8).for_each(|i| steps[i].is_result(&Self::COLUMNS[usize::from(stages >> i & 1)], 0, i));
    }

    /// A formula from some values of levels to one more.
    fn level<const K: usize>(
        name: &str,
        (operands, result): ([Stages; K], Stages),
        code: impl Fn(&[Lanes<P, N, R>; K]) -> Lanes<P, N, R>,
        formula: impl Fn(&[[Step; 8]; K]) -> [Step; 8],
    ) {
        let is_montgomery = matches!(Form::<P, N>::REDUCER, Some(Reducer::Montgomery));
        let shortfall = if is_montgomery { DIGIT_BITS * Form::<P, N>::STEPS as u32 } else { 0 };
        Step::begin([ACROSS, name], code_of(code), Self::DIGITS, [shortfall, Self::SCALE]);
        Self::results(formula(&from_fn(|i| Self::operands(i, operands[i]))), result);
    }

    fn way_in<const K: usize>(
        code: impl Fn(&[Fp<P, N, R>; K]) -> Lanes<P, N, R>,
        formula: impl Fn(&[Step; K]) -> [Step; 8],
    ) {
        Step::begin([ACROSS, "way in"], code_of(code), Self::ELEMENT, [Self::SCALE; 2]);
        Self::results(formula(&from_fn(|i| Step::operand(Self::ELEMENT, i, 0))), PRODUCTS);
    }

    /// The last reduction divides each lane by the elements' scale.
    fn way_out<const K: usize>(
        name: &str,
        code: impl Fn(&Lanes<P, N, R>) -> [Fp<P, N, R>; K],
        formula: impl Fn(&[Step; 8]) -> [Step; K],
    ) {
        Step::begin([ACROSS, name], code_of(code), Self::DIGITS, [0, Self::SCALE]);
        let results = formula(&Self::operands(0, PRODUCTS));
        (0..K).for_each(|i| results[i].halved(Self::SCALE).is_result(Self::ELEMENT, i, 0));
    }

    /// Eight elements into the vector form and back. Each way is a product by the other form's 1.
    fn side_by_side() {
        let element = (Self::ELEMENT, Self::SCALE);
        let vector = (const { &Eight::<P, N, R>::LAYOUT }, Eight::<P, N, R>::SCALE);
        let (way_in, way_out) = (code_of(pack::<P, N, R>), code_of(unpack::<P, N, R>));
        for (name, code, from, to) in
            [("way in", way_in, element, vector), ("way out", way_out, vector, element)]
        {
            Step::begin(["side by side", name], code, vector.0, [from.1, to.1]);
            for i in 0..8 {
                let place = |layout: &Layout| if layout.lanes == 1 { (i, 0) } else { (0, i) };
                let operand = Step::operand(from.0, place(from.0).0, place(from.0).1);
                (operand * Step::constant(&Fp::<P, N, R>::ONE)).is_result(
                    to.0,
                    place(to.0).0,
                    place(to.0).1,
                );
            }
        }
    }
}

/// Gives `$describe` the same work twice, with `$model` in vectors and then on steps.
macro_rules! on_both {
    ($describe:ident($($argument:expr),*), |$model:ident, $operands:pat_param| $work:expr) => {
        Self::$describe(
            $($argument,)*
            |&$operands| {
                let $model = Across::<T, Fp<P, N, R>, _>::new(Self::levels());
                $work
            },
            |&$operands| {
                let $model = Across::<T, Step, _>::new(Self::PLAIN);
                $work
            },
        )
    };
}

/// The point with these products, in a state that the optimiser does not know.
fn pending<V>(products: V, is_doubled: bool) -> Pending<V> {
    Pending { products: Products(products), is_doubled: black_box(is_doubled) }
}

/// The point's products, once it has the state that the next formula is proved on.
fn settled<V>(sum: Pending<V>, is_doubled: bool) -> V {
    assert!(sum.is_doubled == is_doubled);
    sum.products.0
}

impl<P: Prime<N>, const N: usize, R: Reduction> Described<P, N, R> {
    /// The formulas `T` on a point of K coordinates, which a doubling has left if `DOUBLED`. Only with `TWO_STATES` does that matter.
    fn on_point<T, const K: usize, const TWO_STATES: bool, const DOUBLED: bool>(names: [&str; 4])
    where
        T: Formulas<Fp<P, N, R>, Native<P, N, R>, Point: Into<[Fp<P, N, R>; K]>>
            + Formulas<Step, Plain<Step>, Point: Into<[Step; K]>>,
    {
        // The optimiser may give a run's first doubling other code than the rest.
        on_both!(level(names[0], ([PRODUCTS], PRODUCTS)), |model, [point]| {
            let mut sum = pending(point, DOUBLED);
            model.double(&mut sum, black_box(if DOUBLED { 1 } else { 2 }));
            settled(sum, TWO_STATES)
        });
        on_both!(level(names[1], ([PRODUCTS, SUMS], PRODUCTS)), |model, [point, term]| {
            let mut sum = pending(point, DOUBLED);
            model.add(&mut sum, &mut Sums(term));
            settled(sum, false)
        });
        let even = !<T as Formulas<Step, Plain<Step>>>::ODD_LANES;
        on_both!(level(names[2], ([PRODUCTS], even)), |model, [point]| model
            .term(&pending(point, DOUBLED))
            .0);
        on_both!(way_out(names[3]), |model, point| model.point(&pending(point, DOUBLED)).into());
    }

    /// What both kinds of curve have.
    fn on_curve<T, const K: usize, const TWO_STATES: bool>()
    where
        T: Formulas<
                Fp<P, N, R>,
                Native<P, N, R>,
                Point: From<[Fp<P, N, R>; K]> + Into<[Fp<P, N, R>; K]>,
            > + Formulas<Step, Plain<Step>, Point: From<[Step; K]> + Into<[Step; K]>>,
    {
        Self::side_by_side();
        on_both!(way_in(), |model, point| settled(model.enter(&point.into()), false));
        Self::on_point::<T, K, TWO_STATES, false>([
            "two doublings",
            "addition",
            "entry",
            "way out",
        ]);
        let stages = ([!<T as Formulas<Step, Plain<Step>>>::ODD_LANES], SUMS);
        macro_rules! negation {
            ($name:literal, $bit:literal) => {
                on_both!(level($name, stages), |model, [term]| {
                    let mut term = Sums(term);
                    model.negate(&mut term, |_| $bit.into());
                    term.0
                })
            };
        }
        negation!("negation", 1);
        negation!("no negation", 0);
    }

    pub fn weierstrass<C: Weierstrass<Field = Fp<P, N, R>>>() {
        Self::on_curve::<OnWeierstrass<C>, 3, true>();
        Self::on_point::<OnWeierstrass<C>, 3, true, true>([
            "doubling after a doubling",
            "addition after a doubling",
            "entry after a doubling",
            "way out after a doubling",
        ]);
        if const { OfWeierstrass::<C>::ENDOMORPHISM.is_some() } {
            Self::endomorphism::<OnWeierstrass<C>>();
        }
    }

    fn endomorphism<T: Formulas<Fp<P, N, R>, Native<P, N, R>> + Formulas<Step, Plain<Step>>>() {
        on_both!(level("endomorphism", ([SUMS], PRODUCTS)), |model, [term]| {
            let mut term = Sums(term);
            model.map(&mut term);
            term.0
        });
    }

    pub fn edwards<C: Edwards<Field = Fp<P, N, R>>>() {
        Self::on_curve::<OnEdwards<C>, 4, false>();
    }

    pub fn ladder(own: impl Fn() -> Ladder<Fp<P, N, R>> + Copy) {
        Self::way_in(
            |&[a, b, c, d, u]| ladder_levels::enter(Self::levels(), [&[a, b], &[c, d]], &u).0,
            |&[a, b, c, d, u]| ladder_levels::enter(Self::PLAIN, [&[a, b], &[c, d]], &u).0,
        );
        // A clamped secret's top bit is 1. So with all ones the choices are 1 and 0, and with all zeros 1 and 1.
        macro_rules! steps {
            ($name:literal, $byte:literal, $second:literal) => {
                Self::level(
                    $name,
                    ([PRODUCTS], PRODUCTS),
                    move |&[state]| {
                        let (mut state, mut secret) = (Products(state), Fp::<P, N, R>::ZERO_BYTES);
                        secret.as_mut().fill($byte);
                        black_box(own()).steps_across(
                            Self::levels(),
                            &mut state,
                            black_box(&secret),
                            black_box(2),
                        );
                        state.0
                    },
                    |&[state]| {
                        let step =
                            |state, bit| ladder_levels::step(Self::PLAIN, &state, bit, own().a24);
                        [1, $second].into_iter().fold(Products(state), step).0
                    },
                )
            };
        }
        steps!("two steps that double the second point and the first", 0xff, 0);
        steps!("two steps that double the second point", 0, 1);
        Self::way_out(
            "way out",
            |state| ladder_levels::leave(Self::levels(), &Products(*state)),
            |state| ladder_levels::leave(Self::PLAIN, &Products(*state)),
        );
    }
}
