//! The group operations of `curves`. Each takes 64 secret bytes, from which its points come too.

use primefold::curves::{
    AffinePoint, Edwards25519, EdwardsPoint, P256, Point, RistrettoPoint, RistrettoTable,
    Secp256k1, Table, Weierstrass, X25519,
};
use primefold::fields::curve25519::Scalar;
use primefold::traits::Element;

type Secret = [u8; 64];

macro_rules! exported {
    ($($name:ident: |$secret:ident| $work:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(_: &mut u64, $secret: &Secret) {
            let _ = core::hint::black_box($work);
        }
    )*};
}

fn scalars<S: Element, const LEN: usize>(secret: &Secret) -> [S; LEN] {
    core::array::from_fn(|i| S::reduce_le_bytes(&secret[i..][..40]))
}

fn point<C: Weierstrass>(secret: &Secret) -> Point<C> {
    Point::mul_generator(&C::Scalar::reduce_be_bytes(&secret[..32]))
}

fn sum_of_two<C: Weierstrass>(secret: &Secret) -> AffinePoint<C> {
    Point::multiscalar_mul(
        &[point(secret).to_affine(), AffinePoint::GENERATOR],
        &scalars::<_, 2>(secret),
    )
    .to_affine()
}

/// Eight items take the lanes, and the ninth runs alone.
fn batches(secret: &Secret) -> [AffinePoint<P256>; 9] {
    let (keys, [mut points, mut products]) =
        (scalars::<_, 9>(secret), [[AffinePoint::IDENTITY; 9]; 2]);
    Point::batch_mul_generator(&keys, &mut points);
    Point::batch_mul(&points, &keys, &mut products);
    products
}

fn edwards(secret: &Secret) -> [u8; 32] {
    let [j, k] = scalars::<Scalar, 2>(secret);
    let point =
        EdwardsPoint::<Edwards25519>::from_bytes(&secret[..32]).unwrap_or(EdwardsPoint::GENERATOR);
    (EdwardsPoint::mul_generator(&j) + point * k).to_bytes()
}

fn ristretto(secret: &Secret) -> [u8; 32] {
    let (keys, first) = (scalars::<Scalar, 2>(secret), RistrettoPoint::from_uniform_bytes(secret));
    let second = RistrettoPoint::from_bytes(&secret[..32]).unwrap_or(first);
    (RistrettoPoint::multiscalar_mul(&[first, second], &keys)
        - RistrettoTable::new(&first).mul(&keys[0]))
    .to_bytes()
}

exported! {
    group_addition: |secret| {
        let (p, q) = (point::<P256>(secret), Point::from_sec1(&secret[..33]).unwrap_or(Point::IDENTITY));
        (p + q.double() - p.to_affine()).to_sec1(true)
    };
    group_table: |secret| Table::new(&point::<P256>(secret)).mul(&scalars::<_, 1>(secret)[0]);
    group_sum: |secret| sum_of_two::<P256>(secret);
    group_sum_with_glv: |secret| sum_of_two::<Secp256k1>(secret);
    group_batches: |secret| batches(secret);
    group_edwards: |secret| edwards(secret);
    group_ristretto: |secret| ristretto(secret);
    group_x25519_key: |secret| X25519.public_key(&core::array::from_fn(|i| secret[i]));
}
