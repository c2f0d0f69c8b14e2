//! Bounds that users rely on but cannot name. A type has `Additive` and `Operators` as soon as it has their operators.

use core::fmt::Debug;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use zeroize::Zeroize;

/// Only this crate's types have it.
pub trait Sealed {}

/// A trait implies only its bounds on `Self` and on associated types. So to imply a bound on `T`, a trait has
/// this supertrait, and puts the bound on `Is`, which is `T`.
pub trait Implies<T>: Names<T, Is = T> {}
impl<S, T> Implies<T> for S {}

pub trait Names<T> {
    type Is;
}

impl<S, T> Names<T> for S {
    type Is = T;
}

/// Declares a trait that stands for its bounds.
macro_rules! alias {
    ($(#[$doc:meta])* $name:ident $(<$result:ident>)? = $($bounds:tt)*) => {
        $(#[$doc])*
        pub trait $name $(<$result>)?: $($bounds)* {}
        impl<S $(, $result)?> $name $(<$result>)? for S where S: $($bounds)* {}
    };
}

alias! {
    Sums<T> = Neg<Output = T>
        + Add<T, Output = T> + for<'b> Add<&'b T, Output = T>
        + Sub<T, Output = T> + for<'b> Sub<&'b T, Output = T>
}

alias! { Products<T> = Mul<T, Output = T> + for<'b> Mul<&'b T, Output = T> }

alias! {
    /// What elements, lanes and unreduced products all have.
    Additive = Copy + Debug + Default + Send + Sync + Zeroize + 'static
        + Sums<Self> + for<'a> Implies<&'a Self, Is: Sums<Self>>
        + AddAssign + for<'b> AddAssign<&'b Self> + SubAssign + for<'b> SubAssign<&'b Self>
}

alias! {
    /// These bounds are on a trait with no methods, or each call of one on an associated type would have to prove them.
    Operators = Additive + Products<Self> + for<'a> Implies<&'a Self, Is: Products<Self>>
        + MulAssign + for<'b> MulAssign<&'b Self>
}

alias! {
    /// On `Element` itself, these would have to be proved wherever it is a bound. If `ff`'s `Field` implies them too, the
    /// compiler may find two proofs, and refuse to choose.
    Folds = Sum + for<'b> Sum<&'b Self> + Product + for<'b> Product<&'b Self>
}
