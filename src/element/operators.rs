//! The boilerplate of operators.

/// Stamps out `+`, `-`, `*`, their assigning forms and negation for `$type<P, N, R>`, on every mix of
/// values and references. It calls the functions `add`, `sub` and `mul` of the module that uses it.
macro_rules! operators {
    ($type:ident) => {
        operators!($type, without products);
        operators!(@one $type, $type<P, N, R>, Mul mul, MulAssign mul_assign);
        operators!(@one $type, &$type<P, N, R>, Mul mul, MulAssign mul_assign);
    };
    ($type:ident, without products) => {
        operators!(@right $type, $type<P, N, R>);
        operators!(@right $type, &$type<P, N, R>);
    };
    (@right $type:ident, $right:ty) => {
        operators!(@one $type, $right, Add add, AddAssign add_assign);
        operators!(@one $type, $right, Sub sub, SubAssign sub_assign);

        impl<P: Prime<N>, const N: usize, R: Reduction> Neg for $right {
            type Output = $type<P, N, R>;

            #[inline(always)]
            fn neg(self) -> $type<P, N, R> {
                sub(&$type::ZERO, &self)
            }
        }
    };
    (@one $type:ident, $right:ty, $trait:ident $method:ident, $assigning:ident $assign:ident) => {
        operators!(@binary $type, $type<P, N, R>, $right, $trait $method);
        operators!(@binary $type, &$type<P, N, R>, $right, $trait $method);

        impl<P: Prime<N>, const N: usize, R: Reduction> $assigning<$right> for $type<P, N, R> {
            #[inline(always)]
            fn $assign(&mut self, other: $right) {
                *self = $method(self, &other);
            }
        }
    };
    (@binary $type:ident, $left:ty, $right:ty, $trait:ident $method:ident) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> $trait<$right> for $left {
            type Output = $type<P, N, R>;

            #[inline(always)]
            fn $method(self, other: $right) -> $type<P, N, R> {
                $method(&self, &other)
            }
        }
    };
}
pub(crate) use operators;
