//! The types that other crates use for an encoding's length, which cannot be computed from `N`.

#[cfg(feature = "ff")]
use hybrid_array::{ArraySize, AssocArraySize};
#[cfg(feature = "primeorder")]
use primeorder::elliptic_curve::bigint::{Uint, nlimbs};

/// `[u8; BYTES]`, for every length that a prime can have.
pub trait Encoding {
    /// Room for a tag and two such arrays.
    type Sec1: Buffer;
    /// The length of a tag and one such array.
    #[cfg(feature = "group")]
    type TaggedSize: ArraySize<ArrayType<u8>: Copy>;
    /// `BYTES` as a type.
    #[cfg(feature = "ff")]
    type Size: ArraySize<ArrayType<u8>: Copy>;

    /// The narrowest `crypto_bigint::Uint` that is long enough and has `ArrayEncoding`.
    #[cfg(feature = "primeorder")]
    type Uint;
}

/// An array of bytes, in generic code.
pub trait Buffer:
    Copy + Eq + core::fmt::Debug + AsRef<[u8]> + AsMut<[u8]> + Send + Sync + 'static
{
    const ZERO: Self;
    /// The length as a type.
    #[cfg(feature = "group")]
    type Size: ArraySize<ArrayType<u8>: Copy>;
}

#[cfg(not(feature = "group"))]
impl<const LEN: usize> Buffer for [u8; LEN] {
    const ZERO: Self = [0; LEN];
}

#[cfg(feature = "group")]
impl<const LEN: usize> Buffer for [u8; LEN]
where
    Self: AssocArraySize<Size: ArraySize<ArrayType<u8>: Copy>>,
{
    const ZERO: Self = [0; LEN];
    type Size = <Self as AssocArraySize>::Size;
}

macro_rules! encodings {
    ($($bits:literal: $($len:literal)*;)*) => {$($(
        impl Encoding for [u8; $len] {
            type Sec1 = [u8; 2 * $len + 1];
            #[cfg(feature = "group")]
            type TaggedSize = <[u8; $len + 1] as AssocArraySize>::Size;
            #[cfg(feature = "ff")]
            type Size = <Self as AssocArraySize>::Size;
            #[cfg(feature = "primeorder")]
            type Uint = Uint<{ nlimbs($bits) }>;
        }
    )*)*};
}

// With 64-bit limbs, 224 and 544 bits round up to 256 and 576.
encodings! {
    64: 1 2 3 4 5 6 7 8;
    128: 9 10 11 12 13 14 15 16;
    192: 17 18 19 20 21 22 23 24;
    224: 25 26 27 28;
    256: 29 30 31 32;
    384: 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48;
    448: 49 50 51 52 53 54 55 56;
    512: 57 58 59 60 61 62 63 64;
    544: 65 66 67 68;
    576: 69 70 71 72;
    768: 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96;
    832: 97 98 99 100 101 102 103 104;
    896: 105 106 107 108 109 110 111 112;
    1024: 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127 128;
}
