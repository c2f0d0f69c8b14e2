//! The one doubling that every library runs in the benchmarks.

/// Jacobian doubling for a = −3, in 3 products, 5 squares, and 16 sums and differences. It takes references to
/// the coordinates, and functions of references.
macro_rules! common_doubling {
    ($x:ident, $y:ident, $z:ident; $add:path, $sub:path, $mul:path, $square:path, $double:path) => {{
        let (delta, gamma) = ($square($z), $square($y));
        let third = $mul(&$sub($x, &delta), &$add($x, &delta));
        let alpha = $add(&$double(&third), &third);
        let four_beta = $double(&$double(&$mul($x, &gamma)));
        let new_x = $sub(&$square(&alpha), &$double(&four_beta));
        let new_z = $sub(&$sub(&$square(&$add($y, $z)), &gamma), &delta);
        let eight_gamma_squared = $double(&$double(&$double(&$square(&gamma))));
        [new_x, $sub(&$mul(&alpha, &$sub(&four_beta, &new_x)), &eight_gamma_squared), new_z]
    }};
}
