//! What all the types of points share. It only forwards to their family, and to `multiply`.

/// Stamps out the constants, the ways to multiply and the operators of a type that wraps its family's point.
///
/// The type has `const fn of(point)`, and `ConstantTimeEq`. `$base` is what its slices hold, which converts into it.
macro_rules! group_element {
    (impl[$($generics:tt)*] $type:ty, in $family:ty, by $scalar:ty, from $base:ty) => {
        const _: () = {
            use core::borrow::Borrow;
            use core::iter::Sum;
            use core::ops::{Mul, MulAssign, Neg};

            use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

            use $crate::curves::models::Family;
            use $crate::curves::multiply;

            impl<$($generics)*> $type {
                /// The group's zero.
                pub const IDENTITY: Self = Self::of(<$family>::IDENTITY);
                /// The generator G.
                pub const GENERATOR: Self = Self::of(<$family>::GENERATOR);

                /// Twice the point.
                #[inline]
                pub fn double(&self) -> Self {
                    Self::of(<$family>::double(&self.0))
                }

                /// Whether this is the group's zero.
                #[inline]
                #[must_use]
                pub fn is_identity(&self) -> Choice {
                    self.ct_eq(&Self::IDENTITY)
                }

                /// k·G, in constant time, and several times as fast as `GENERATOR * k`.
                ///
                /// It reads a comb that the compiler makes, which adds a few seconds to the build. A program that never
                /// needs one has none.
                #[doc(alias = "fixed-base", alias = "mul_base")]
                #[inline]
                pub fn mul_generator(k: &$scalar) -> Self {
                    Self::of(multiply::mul_generator::<$family, false>(k))
                }

                /// The point times a public scalar. **Not constant time.**
                #[inline]
                pub fn mul_vartime(&self, k: &$scalar) -> Self {
                    Self::of(multiply::mul_vartime::<$family>(&self.0, k))
                }

                /// u·G + v·Q, as in verifying a signature. **Not constant time.**
                #[inline]
                pub fn mul_add_vartime(u: &$scalar, v: &$scalar, q: &Self) -> Self {
                    Self::of(multiply::mul_add_vartime::<$family>(u, v, &q.0))
                }

                /// The sum of each point times its scalar, by Straus's method, in constant time. The points may be equal,
                /// or related in any way.
                ///
                /// # Panics
                ///
                /// If the lengths differ.
                #[doc(alias = "lincomb")]
                #[inline]
                #[track_caller]
                pub fn multiscalar_mul(points: &[$base], scalars: &[$scalar]) -> Self {
                    Self::of(multiply::multiscalar_mul::<$family>(Self::terms(points, scalars)))
                }

                /// [`multiscalar_mul`](Self::multiscalar_mul) of public values, by Straus's method or for a long sum by
                /// Pippenger's. **Not constant time.**
                ///
                /// A long sum takes up to 320 KiB of stack, and is worked in pieces of a few hundred points. With the feature
                /// `alloc` it takes up to 256 MiB of heap instead, and is up to three times as fast. It starts no thread.
                ///
                /// # Panics
                ///
                /// If the lengths differ.
                #[doc(alias = "msm", alias = "Pippenger")]
                #[inline]
                #[track_caller]
                pub fn multiscalar_mul_vartime(points: &[$base], scalars: &[$scalar]) -> Self {
                    Self::of(multiply::multiscalar_mul_vartime::<$family>(Self::terms(points, scalars)))
                }

                /// The code that this curve's scalar multiplication runs, in this build and on this CPU.
                #[inline]
                #[must_use]
                pub fn backend() -> $crate::Backend {
                    $crate::curves::path::backend_of::<<$family as Family>::Field, $scalar>()
                }

                #[inline]
                #[track_caller]
                fn terms(points: &[$base], scalars: &[$scalar]) -> impl ExactSizeIterator<Item = (<$family as Family>::Point, $scalar)> + Clone {
                    assert!(points.len() == scalars.len(), "the points and the scalars differ in number");
                    points.iter().zip(scalars).map(|(point, k)| (Self::from(*point).0, *k))
                }
            }

            group_element!(@sums [$($generics)*] $type, in $family, $type);
            group_element!(@unary [$($generics)*] $type, in $family, by $scalar, $type);
            group_element!(@unary [$($generics)*] $type, in $family, by $scalar, &$type);

            impl<K: Borrow<$scalar>, $($generics)*> MulAssign<K> for $type {
                #[inline]
                fn mul_assign(&mut self, k: K) {
                    multiply::mul::<$family>(&mut self.0, k.borrow());
                }
            }

            impl<T: Borrow<Self>, $($generics)*> Sum<T> for $type {
                fn sum<I: Iterator<Item = T>>(points: I) -> Self {
                    points.fold(Self::IDENTITY, |sum, point| sum + point.borrow())
                }
            }

            impl<$($generics)*> ConditionallySelectable for $type {
                #[inline]
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    let mut chosen = *a;
                    <$family>::assign_if(&mut chosen.0, &b.0, choice);
                    chosen
                }
            }

            group_element!(@value [$($generics)*] $type);
        };
    };
    // What an affine point has too. A derive would ask the same of the curve's marker.
    (@value [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Clone for $type {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $type {}

        impl<$($generics)*> Default for $type {
            #[inline]
            fn default() -> Self {
                Self::IDENTITY
            }
        }

        impl<$($generics)*> zeroize::DefaultIsZeroes for $type {}

        impl<$($generics)*> PartialEq for $type {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                subtle::ConstantTimeEq::ct_eq(self, other).into()
            }
        }

        impl<$($generics)*> Eq for $type {}
    };
    (@unary [$($generics:tt)*] $type:ty, in $family:ty, by $scalar:ty, $operand:ty) => {
        impl<$($generics)*> Neg for $operand {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                <$type>::of(<$family>::negate(&self.0))
            }
        }

        /// Variable-base multiplication, in constant time. The scalar may be a value or a reference.
        impl<K: Borrow<$scalar>, $($generics)*> Mul<K> for $operand {
            type Output = $type;

            #[inline]
            fn mul(self, k: K) -> $type {
                let mut product = <$type>::of(self.0);
                product *= k;
                product
            }
        }
    };
    // `+`, `-` and their assigning forms on values and references, with a right operand that converts into the type.
    (@sums $generics:tt $type:ty, in $family:ty, $right:ty) => {
        group_element!(@sum $generics $type, in $family, $right, Add add AddAssign add_assign |q| q);
        group_element!(@sum $generics $type, in $family, $right, Sub sub SubAssign sub_assign |q| <$family as $crate::curves::models::Family>::negate(&q));
    };
    (@sum $generics:tt $type:ty, in $family:ty, $right:ty, $trait:ident $method:ident $assigning:ident $assign:ident |$q:ident| $signed:expr) => {
        group_element!(@sum_with $generics $type, in $family, $right, $right, $trait $method $assigning $assign |$q| $signed);
        group_element!(@sum_with $generics $type, in $family, $right, &$right, $trait $method $assigning $assign |$q| $signed);
    };
    (@sum_with [$($generics:tt)*] $type:ty, in $family:ty, $value:ty, $right:ty, $trait:ident $method:ident $assigning:ident $assign:ident |$q:ident| $signed:expr) => {
        impl<$($generics)*> core::ops::$trait<$right> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $right) -> $type {
                let $q = <$type>::from(*core::borrow::Borrow::<$value>::borrow(&other)).0;
                <$type>::of(<$family as $crate::curves::models::Family>::add(&self.0, &$signed))
            }
        }

        impl<$($generics)*> core::ops::$trait<$right> for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $right) -> $type {
                core::ops::$trait::$method(&self, other)
            }
        }

        impl<$($generics)*> core::ops::$assigning<$right> for $type {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = core::ops::$trait::$method(&*self, other);
            }
        }
    };
    // `scalar * point`, on values and references. The bound says which field the scalars are.
    (@scalar_first [$($generics:tt)*] $scalar:ty, $point:ty => $product:ty) => {
        group_element!(@scalar_times [$($generics)*] $scalar, $point => $product);
        group_element!(@scalar_times [$($generics)*] $scalar, &$point => $product);
        group_element!(@scalar_times [$($generics)*] &$scalar, $point => $product);
        group_element!(@scalar_times [$($generics)*] &$scalar, &$point => $product);
    };
    (@scalar_times [$($generics:tt)*] $scalar:ty, $point:ty => $product:ty) => {
        impl<$($generics)*> core::ops::Mul<$point> for $scalar {
            type Output = $product;

            #[inline]
            fn mul(self, point: $point) -> $product {
                point * self
            }
        }
    };
}

/// Declares the type of a fixed-base table for one type of points.
macro_rules! table {
    ($(#[$attribute:meta])* $name:ident[$($parameter:ident: $bound:ident)?] of $point:ty, in $family:ty, by $scalar:ty) => {
        $(#[$attribute])*
        #[doc(alias = "comb", alias = "precomputation")]
        pub struct $name$(<$parameter: $bound>)?($crate::curves::multiply::comb::OwnedComb<$family>);

        impl$(<$parameter: $bound>)? $name$(<$parameter>)? {
            /// Makes the table of a point P, in constant time. That takes as long as a few multiplications.
            #[inline]
            #[must_use]
            pub fn new(point: &$point) -> Self {
                Self($crate::curves::multiply::comb::OwnedComb::new(&point.0))
            }

            /// k·P, in constant time.
            #[inline]
            pub fn mul(&self, k: &$scalar) -> $point {
                <$point>::of(self.0.mul::<false>(k))
            }

            /// u·G + v·P, as in verifying a signature by the key P. **Not constant time.**
            #[inline]
            pub fn mul_add_vartime(&self, u: &$scalar, v: &$scalar) -> $point {
                <$point>::of($crate::curves::multiply::mul_generator::<$family, true>(u)) + <$point>::of(self.0.mul::<true>(v))
            }
        }

        impl$(<$parameter: $bound>)? Clone for $name$(<$parameter>)? {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl$(<$parameter: $bound>)? core::fmt::Debug for $name$(<$parameter>)? {
            #[inline]
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&<$point>::of(self.0.base)).finish()
            }
        }
    };
}
