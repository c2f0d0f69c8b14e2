//! The boilerplate of operators.

/// Stamps out `+`, `-`, `*`, their assigning forms and negation for `$type<P, N, R>`, on every mix of
/// values and references. It calls the functions `add`, `sub` and `mul` of the module that uses it. `*=` may
/// have code of its own. Or it calls the type's own `sum`, `difference` and `product`.
macro_rules! operators {
    ($type:ident, by its methods) => {
        const _: () = {
            operators!(@functions $type, add sum, sub difference, mul product);
            operators!($type, |a, b| *a = mul(a, b));
        };
    };
    (@functions $type:ident, $($name:ident $method:ident),*) => {$(
        #[inline(always)]
        fn $name<P: Prime<N>, const N: usize, R: Reduction>(a: &$type<P, N, R>, b: &$type<P, N, R>) -> $type<P, N, R> {
            $type::$method(a, b)
        }
    )*};
    ($type:ident, |$a:ident, $b:ident| $assignment:expr) => {
        operators!($type, without products);
        operators!(@one $type, Mul mul, MulAssign mul_assign |$a, $b| $assignment);
    };
    ($type:ident, without products) => {
        operators!(@one $type, Add add, AddAssign add_assign |a, b| *a = add(a, b));
        operators!(@one $type, Sub sub, SubAssign sub_assign |a, b| *a = sub(a, b));
        operators!(@negation $type, $type<P, N, R>);
        operators!(@negation $type, &$type<P, N, R>);
    };
    (@negation $type:ident, $operand:ty) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> Neg for $operand {
            type Output = $type<P, N, R>;

            #[inline(always)]
            fn neg(self) -> $type<P, N, R> {
                sub(&Default::default(), &self)
            }
        }
    };
    (@one $type:ident, $($operator:tt)*) => {
        operators!(@right $type, $type<P, N, R>, $($operator)*);
        operators!(@right $type, &$type<P, N, R>, $($operator)*);
    };
    (
        @right $type:ident, $right:ty, $trait:ident $method:ident,
        $assigning:ident $assign:ident |$a:ident, $b:ident| $assignment:expr
    ) => {
        operators!(@binary $type, $type<P, N, R>, $right, $trait $method);
        operators!(@binary $type, &$type<P, N, R>, $right, $trait $method);

        impl<P: Prime<N>, const N: usize, R: Reduction> $assigning<$right> for $type<P, N, R> {
            #[inline(always)]
            fn $assign(&mut self, other: $right) {
                let ($a, $b): (_, &Self) = (self, &other);
                $assignment;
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
