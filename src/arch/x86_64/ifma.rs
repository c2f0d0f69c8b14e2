//! AVX-512 IFMA behind a safe interface.

use core::arch::x86_64::*;
use core::ops::{Add, BitAnd, Sub};

// This also asks whether the operating system saves the registers.
cpufeatures::new!(cpuid_ifma, "avx512f", "avx512ifma");

/// Proof that AVX-512F and IFMA can be used.
#[derive(Clone, Copy)]
pub struct Ifma(());

/// Eight 64-bit integers. Only an [`Ifma`] makes one, so it is the same proof.
#[derive(Clone, Copy)]
pub struct Vector(__m512i);

impl Ifma {
    /// The answer is the same throughout a process.
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        cpuid_ifma::get().then_some(Self(()))
    }

    /// Runs `work` in a function where the vector operations can be inlined.
    #[inline(always)]
    pub fn run<A, B, T>(self, a: A, b: B, work: impl FnOnce(Self, A, B) -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled<A, B, T>(a: A, b: B, work: impl FnOnce(Ifma, A, B) -> T) -> T {
            work(Ifma(()), a, b)
        }
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { enabled(a, b, work) }
    }

    #[inline(always)]
    pub fn splat(self, value: u64) -> Vector {
        // SAFETY: `self` proves that the CPU has the features.
        Vector(unsafe { _mm512_set1_epi64(value as i64) })
    }

    #[inline(always)]
    pub fn load(self, lanes: &[u64; 8]) -> Vector {
        // SAFETY: the types have the same size, and any bits are valid for both.
        Vector(unsafe { core::mem::transmute::<[u64; 8], __m512i>(*lanes) })
    }
}

macro_rules! operations {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident($self:ident $(, $arg:ident: $type:ty)*) = $body:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $visibility fn $name($self $(, $arg: $type)*) -> Self {
            // SAFETY: `self` proves that the CPU has the features. These touch only registers.
            Self(unsafe { $body })
        }
    )*};
}

impl Vector {
    #[inline(always)]
    pub fn lanes(self) -> [u64; 8] {
        // SAFETY: the types have the same size, and any bits are valid for both.
        unsafe { core::mem::transmute::<__m512i, [u64; 8]>(self.0) }
    }

    operations! {
        /// Adds the low 52 bits of a·b. Only the low 52 bits of each factor count.
        pub fn add_low(self, a: Self, b: Self) = _mm512_madd52lo_epu64(self.0, a.0, b.0);
        /// Adds the high 52 bits of the same product.
        pub fn add_high(self, a: Self, b: Self) = _mm512_madd52hi_epu64(self.0, a.0, b.0);
        pub fn shl(self, distance: u32) = _mm512_sllv_epi64(self.0, _mm512_set1_epi64(distance.into()));
        /// The arithmetic shift.
        pub fn sar(self, distance: u32) = _mm512_srav_epi64(self.0, _mm512_set1_epi64(distance.into()));
        /// For each lane, the lane of `table` that its low three bits name. No address depends on them.
        pub fn look_up(self, table: Self) = _mm512_permutexvar_epi64(self.0, table.0);
        /// `other` in the lanes whose bit is set.
        pub fn blend(self, other: Self, bits: u8) = _mm512_mask_blend_epi64(bits, self.0, other.0);
    }
}

impl Add for Vector {
    type Output = Self;

    operations!(fn add(self, other: Self) = _mm512_add_epi64(self.0, other.0););
}

impl Sub for Vector {
    type Output = Self;

    operations!(fn sub(self, other: Self) = _mm512_sub_epi64(self.0, other.0););
}

impl BitAnd for Vector {
    type Output = Self;

    operations!(fn bitand(self, other: Self) = _mm512_and_si512(self.0, other.0););
}
