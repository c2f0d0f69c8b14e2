//! The secret products of `curves`, from bytes to bytes, exported as `curve_agreement` and `curve_public_key`.

use primefold::curves::{self, Point, Weierstrass};

/// A point is x and then y. If either key is refused, the result is zero.
macro_rules! weierstrass {
    ($name:literal, $curve:ty) => {
        const _: () = {
            type Fe = <$curve as Weierstrass>::Field;
            type Scalar = <$curve as Weierstrass>::Scalar;
            type Bytes = [u8; Fe::BYTES];

            #[unsafe(export_name = concat!($name, "_agreement"))]
            extern "C" fn agreement(out: &mut Bytes, secret: &Bytes, peer: &[Bytes; 2]) {
                let [x, y] = peer.each_ref().map(|bytes| Fe::from_be_bytes(bytes).into_option());
                let peer = x.zip(y).and_then(|(x, y)| Point::<$curve>::new(x, y).into_option());
                *out = peer
                    .map_or([0; Fe::BYTES], |peer| x_of(peer * Scalar::reduce_be_bytes(secret)));
            }

            fn x_of(point: Point<$curve>) -> Bytes {
                point.coordinates().unwrap_or([Fe::ZERO; 2])[0].to_be_bytes()
            }

            #[cfg(feature = "tables")]
            #[unsafe(export_name = concat!($name, "_public_key"))]
            extern "C" fn public_key(out: &mut Bytes, secret: &Bytes) {
                *out = x_of(Point::mul_generator(&Scalar::reduce_be_bytes(secret)));
            }
        };
    };
}

macro_rules! ladder {
    ($name:ident, $curve:expr, $bytes:literal) => {
        #[unsafe(no_mangle)]
        extern "C" fn $name(out: &mut [u8; $bytes], secret: &[u8; $bytes], peer: &[u8; $bytes]) {
            *out = $curve.agree(secret, peer).unwrap_or([0; $bytes]);
        }
    };
}

weierstrass!("p256", curves::P256);
ladder!(x25519_agreement, curves::X25519, 32);

#[cfg(feature = "more")]
const _: () = {
    weierstrass!("p192", curves::P192);
    weierstrass!("p224", curves::P224);
    weierstrass!("p384", curves::P384);
    weierstrass!("p521", curves::P521);
    weierstrass!("secp256k1", curves::Secp256k1);
    ladder!(x448_agreement, curves::X448, 56);
};
