//! The notation of a formula in levels. It names what each lane holds.

/// Numbers the names from 0.
macro_rules! lanes {
    ($($name:ident)*) => { lanes!(@from 0; $($name)*); };
    (@from $index:expr;) => {};
    (@from $index:expr; $name:ident $($rest:ident)*) => {
        #[allow(dead_code, reason = "a lane may be spare, or a result")]
        const $name: usize = $index;
        lanes!(@from $index + 1; $($rest)*);
    };
}

/// `sums!(MATRIX: A = [1 X, -2 Y], …)` declares the matrix whose first lane is X − 2Y, and names that lane A.
macro_rules! sums {
    ($matrix:ident: $($name:ident = [$($coefficient:literal $lane:ident),*]),* $(,)?) => {
        lanes!($($name)*);
        const $matrix: $crate::lanes::levels::Matrix = $crate::lanes::levels::matrix(&[$(&[$(($coefficient, $lane)),*]),*]);
    };
}

/// `products!(levels, let r = a * b: C = X * Y, …)` multiplies lane X of `a` by lane Y of `b`, and names that lane of `r` C.
/// Each lane may add a second product. Lanes that are not listed repeat the last.
macro_rules! products {
    ($levels:ident, let $result:ident = $a:ident * $b:ident: $($name:ident = $x:ident * $y:ident),* $(,)?) => {
        lanes!($($name)*);
        let $result = $levels.dot([&products!(@pick $levels $a $($x)*)], [&products!(@pick $levels $b $($y)*)]);
    };
    ($levels:ident, let $result:ident = $a:ident * $b:ident: $($name:ident = $x:ident * $y:ident + $u:ident * $v:ident),* $(,)?) => {
        lanes!($($name)*);
        let $result = $levels.dot(
            [&products!(@pick $levels $a $($x)*), &products!(@pick $levels $a $($u)*)],
            [&products!(@pick $levels $b $($y)*), &products!(@pick $levels $b $($v)*)],
        );
    };
    (@pick $levels:ident $digits:ident $($lane:ident)*) => {
        $levels.pick(&$digits, const { $crate::curves::formulas::notation::places(&[$($lane),*]) })
    };
}

/// The sums that a matrix makes of some products.
macro_rules! mixed {
    ($levels:ident, $products:expr, $matrix:expr) => {
        $levels.mix($products, const { &$crate::lanes::levels::Mix::new($matrix) })
    };
}

/// The same, as digits.
macro_rules! carried {
    ($levels:ident, $products:expr, $matrix:expr) => {
        $levels.carry(&mixed!($levels, $products, $matrix))
    };
}

/// These places, and then the last of them again.
pub const fn places(listed: &[usize]) -> [usize; 8] {
    let mut places = [listed[listed.len() - 1]; 8];
    const_for!(i in 0, listed.len() => places[i] = listed[i]);
    places
}
