//! The one place that chooses the code for a field's products and sums.
//!
//! The choice follows from the prime's shape, the method and the machine, and is made at compile time.
//! Every path computes the same element. docs/architecture.md has a table of the outcomes.

use super::Method;
use super::digits::Layout;
use crate::arch::{Instructions, Kernels, Native, Recipe, Routines, TUNING};
use crate::prime::{Big, Shape, SolinasPrime};

type Routine = <Native as Instructions>::Routines;

/// How a product or a square is computed.
#[derive(Clone, Copy, Debug)]
pub enum Product {
    /// By one routine of the backend's, which follows the method's `Recipe`.
    Routine(Routine),
    /// In columns of short digits, by `digits`, which follows the recipe too.
    Digits,
    /// By the method's own code, from rows of limbs.
    Rows,
}

/// How a sum or a difference is brought back into range.
#[derive(Clone, Copy, Debug)]
pub enum Sum {
    /// For p = 2^n − 1: the carry goes round to the lowest limb.
    EndAround,
    /// A sum has p taken off, and conditional moves undo that. A difference has p added under a mask.
    Select,
    /// Both have p added back under a mask.
    Mask,
    /// As `Mask`, with a sum's three terms added as columns in double words.
    Columns,
    /// For loose elements: a carry comes back times R mod p.
    Wrap,
    /// For loose elements with a spare bit: the top column is folded first, so one pass is enough.
    OnePass,
    /// By one routine of the backend's, for either kind of element.
    Routine(Routine),
}

impl Sum {
    /// The path for integers that stay below p, which some reductions also end with.
    pub const fn below_p(shape: &Shape) -> Self {
        if shape.is_mersenne() {
            Self::EndAround
        } else if shape.n <= TUNING.selected_sum_bits[!shape.ends_in_a_unit() as usize] {
            Self::Select
        } else if TUNING.double_registers {
            Self::Columns
        } else {
            Self::Mask
        }
    }
}

/// The code that one field runs.
#[derive(Clone, Copy)]
pub struct Path {
    /// Whether a stored integer may be anything below R (see `loose`), or is below p (see `sums`).
    pub loose: bool,
    /// Whether a product takes integers below 2p, so that a sum for it needs no correction (see `lazy`).
    pub lazy: bool,
    /// How many products of elements may be added with no correction, up to four, before one reduction.
    pub plain_terms: usize,
    /// The method's reduction of this prime as data, if a routine or `digits` can follow it.
    pub recipe: Option<Recipe>,
    /// The code of a product or a square.
    pub product: Product,
    /// Whether rows are the backend's, on a CPU that runs them, and not always the portable ones.
    pub backend_rows: bool,
    /// Whether an optimised build inlines products, which keeps their limbs in registers.
    pub inlined_products: bool,
    /// Whether conversions to and from the stored form take the rows, though there is a routine. On a small core a
    /// dense prime's is long, and many programs only convert their scalars. A prime that is ±1 modulo β keeps its routine,
    /// since the verifier cannot always follow its rows on half words.
    pub converts_by_rows: bool,
    /// The code of a sum or a difference.
    pub sum: Sum,
    /// Whether that code, or the call of a routine, is inlined.
    pub inlined_sums: bool,
}

impl Path {
    /// The path of a prime under a method that takes it.
    pub const fn of(shape: &Shape, method: Method) -> Self {
        let loose = match (method, shape.solinas) {
            (Method::PseudoMersenne, _) => shape.wraps_in_a_word(),
            (Method::Solinas, Some(SolinasPrime::P512)) => shape.word_bits == 64,
            // Without a carry flag, a sum then takes one pass, and a product no correction.
            (Method::Solinas, Some(SolinasPrime::P521)) => TUNING.double_registers,
            _ => false,
        };
        let recipe = match (method, shape.solinas) {
            (Method::Montgomery, _) => {
                Some(Recipe::Montgomery { complemented: favours_complement(shape) })
            }
            (Method::Solinas, Some(SolinasPrime::P256)) => Some(Recipe::P256),
            (Method::Solinas, Some(SolinasPrime::P448)) => Some(Recipe::P448),
            // Where c is short, Solinas's sum is the fold by c, whose digits are 0, 1 or all ones.
            (Method::Solinas | Method::PseudoMersenne, _) if shape.is_pseudo_mersenne() => {
                Some(if loose && shape.spare_bits() > 0 { Recipe::Loose } else { Recipe::Fold })
            }
            _ => None,
        };
        let limbs = shape.limbs();
        let product = match Routine::AVAILABLE {
            _ if recipe.is_none() => Product::Rows,
            Some((routine, range)) if range.start <= limbs && limbs < range.end => {
                Product::Routine(routine)
            }
            _ if TUNING.double_registers && Layout::new(shape, recipe).suits => Product::Digits,
            _ => Product::Rows,
        };
        let sum = match Routine::AVAILABLE {
            Some((routine, _))
                if Routine::SUM_LIMBS.start <= limbs && limbs < Routine::SUM_LIMBS.end =>
            {
                Sum::Routine(routine)
            }
            _ if !loose => Sum::below_p(shape),
            _ if TUNING.double_registers && shape.spare_bits() > 0 => Sum::OnePass,
            _ => Sum::Wrap,
        };
        // Montgomery's reduction takes anything below p·R, which is more than 2^spare·p².
        let plain_terms = match (method, shape.spare_bits()) {
            (Method::Montgomery, 2..) => 4,
            (Method::Montgomery, 1) => 2,
            _ => 1,
        };
        // Routines and digits rely on operands below p.
        let lazy = plain_terms == 4 && matches!(product, Product::Rows);
        let backend_rows = limbs <= <Native as Instructions>::Kernels::MAX_LIMBS;
        let inlined_products = limbs <= TUNING.inlined_limbs;
        let inlined_sums = TUNING.inlined_sums || matches!(sum, Sum::Routine(_));
        let converts_by_rows =
            TUNING.small_core && 2 * shape.dense_limbs() >= limbs && !shape.ends_in_a_unit();
        Self {
            loose,
            lazy,
            plain_terms,
            recipe,
            product,
            backend_rows,
            inlined_products,
            converts_by_rows,
            sum,
            inlined_sums,
        }
    }
}

/// Whether Montgomery's steps take fewer products with m = R − p than with m = p. If the quotient word takes a product,
/// m = p lets a product hide the wait for it, which is worth about one product a row.
const fn favours_complement(shape: &Shape) -> bool {
    /// The limbs of the row that are not 0 or 1. The row is m, or m + 1 if m ≡ −1.
    const fn products(shape: &Shape, m: &Big) -> usize {
        let (row, mut count) =
            (if shape.limb(m, 0) == shape.all_ones() { m.add(&Big::ONE) } else { *m }, 0);
        const_for!(i in 0, shape.limbs() => count += (shape.limb(&row, i) > 1) as usize);
        count
    }
    let p = Big::power_of_two(shape.n).sub(&shape.c);
    let complement = Big::power_of_two(shape.n + shape.spare_bits()).sub(&p);
    products(shape, &complement) + (!shape.ends_in_a_unit() as usize) < products(shape, &p)
}
