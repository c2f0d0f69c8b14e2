//! The types that other crates use for an encoding's length, which cannot be computed from `N`.

#[cfg(feature = "ff")]
use hybrid_array::{ArraySize, AssocArraySize};
#[cfg(feature = "primeorder")]
use primeorder::elliptic_curve::bigint::{Uint, nlimbs};

/// `[u8; BYTES]`, for every length that a prime can have.
pub trait Encoding {
    /// `BYTES` as a type.
    #[cfg(feature = "ff")]
    type Size: ArraySize<ArrayType<u8>: Copy>;

    /// The narrowest `crypto_bigint::Uint` that is long enough and has `ArrayEncoding`.
    #[cfg(feature = "primeorder")]
    type Uint;
}

macro_rules! encodings {
    ($($bits:literal: $($len:literal)*;)*) => {$($(
        impl Encoding for [u8; $len] {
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
