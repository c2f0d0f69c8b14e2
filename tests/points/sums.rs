//! Multi-scalar multiplication, on points whose logarithms are known. So one product by the generator gives the answer.

use std::fmt::Debug;

use primefold::traits::Element;

use crate::oracle::operands::Seeded;

/// Every length up to 70, and those around each change of method, of piece and of storage.
pub fn all_lengths() -> impl Iterator<Item = usize> {
    (0..=70)
        .chain([96, 128, 256, 384, 768].into_iter().flat_map(|at| at - 1..=at + 1))
        .chain([1500])
}

/// `multiple` is the generator's, and `sum` is told whether it must be constant time.
pub fn check<S: Element, P: Copy + PartialEq + Debug>(
    lengths: impl IntoIterator<Item = usize>,
    multiple: impl Fn(&S) -> P,
    sum: impl Fn(&[P], &[S], bool) -> P,
) {
    let mut rng = Seeded::new(7);
    // Among these are equal and opposite points, a point and its double, and the identity.
    let mut logarithms: Vec<S> = (0..12).map(|_| S::random(&mut rng)).collect();
    logarithms.extend([-logarithms[0], logarithms[0].double(), S::ZERO, S::ONE]);
    let known: Vec<_> = logarithms.iter().map(|m| (*m, multiple(m))).collect();
    for length in lengths {
        let one_scalar = S::random(&mut rng);
        // A short sum has one kind of input, and a long one has each.
        for kind in if length <= 70 { length % 6..length % 6 + 1 } else { 0..6 } {
            let term = |i: usize| {
                let (any_point, any_scalar) = (*rng.pick(&known), S::random(&mut rng));
                match kind {
                    0 => (any_point, any_scalar),
                    1 => (any_point, one_scalar),
                    2 => (any_point, S::from_i64(rng.word() as i64 % 5)),
                    3 => (known[0], one_scalar),
                    4 => (known[12 * (i % 2)], one_scalar),
                    _ => (known[0], if i % 3 == 0 { S::ZERO } else { any_scalar }),
                }
            };
            let ((logarithms, points), scalars): ((Vec<_>, Vec<_>), Vec<_>) =
                (0..length).map(term).unzip();
            let wanted = multiple(&logarithms.iter().zip(&scalars).map(|(m, k)| *m * k).sum());
            assert_eq!(sum(&points, &scalars, false), wanted, "{length} points of kind {kind}");
            assert!(
                length > 70 || sum(&points, &scalars, true) == wanted,
                "{length} secret points of kind {kind}"
            );
        }
    }
}

/// [`check`] on a type of points, with what turns one into a slice's item.
macro_rules! check_sums {
    ($point:ty, $lengths:expr, $item:expr) => {
        $crate::sums::check(
            $lengths,
            |k| $item(<$point>::mul_generator(k)),
            |points, scalars, is_secret| {
                $item(if is_secret {
                    <$point>::multiscalar_mul(points, scalars)
                } else {
                    <$point>::multiscalar_mul_vartime(points, scalars)
                })
            },
        )
    };
}
