//! AVX-512 IFMA behind a safe interface.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, BitOr, BitXor, Sub};

// This also asks whether the operating system saves the registers.
cpufeatures::new!(cpuid_ifma, "avx512f", "avx512dq", "avx512ifma");

/// Proof that AVX-512F, DQ and IFMA can be used.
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

    /// Runs `work` in a function where the vector operations can be inlined. All vector code is entered here.
    #[inline(always)]
    pub fn run<A, B, T>(self, a: A, b: B, work: impl FnOnce(Self, A, B) -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn enabled<A, B, T>(a: A, b: B, work: impl FnOnce(Ifma, A, B) -> T) -> T {
            set_status_flags();
            work(Ifma(()), a, b)
        }
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { enabled(a, b, work) }
    }

    /// As [`Self::run`], for code that already runs inside that. It keeps one copy of a long formula.
    #[inline(always)]
    pub fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn enabled<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
            work(a, b)
        }
        // Rust 1.95 obeys `inline(never)` on such a function only in a caller that declares the features too.
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn caller<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
            enabled(a, b, work)
        }
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { caller(a, b, work) }
    }

    /// As [`Self::run`], but the optimiser may inline it, which it can do only inside `run`. Anywhere else it is
    /// one call, and not one for each vector operation.
    #[inline(always)]
    pub fn run_inline<A, B, T>(self, a: A, b: B, work: impl FnOnce(Self, A, B) -> T) -> T {
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn enabled<A, B, T>(a: A, b: B, work: impl FnOnce(Ifma, A, B) -> T) -> T {
            work(Ifma(()), a, b)
        }
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { enabled(a, b, work) }
    }

    /// Runs `work` in place. A debug build gives it a frame of its own, since there no two values share a stack slot.
    #[inline(always)]
    pub fn framed<T>(self, work: impl FnOnce() -> T) -> T {
        if cfg!(debug_assertions) {
            self.run_inline(
                work,
                (),
                #[inline(always)]
                |_, work, ()| work(),
            )
        } else {
            work()
        }
    }

    #[inline(always)]
    pub fn splat(self, value: u64) -> Vector {
        // SAFETY: `self` proves that the CPU has the features.
        Vector(unsafe { _mm512_set1_epi64(value as i64) })
    }

    #[inline(always)]
    pub fn load(self, lanes: &[u64; 8]) -> Vector {
        // SAFETY: the types have the same size, and any bits are valid for both.
        Vector(unsafe { transmute::<[u64; 8], __m512i>(*lanes) })
    }

    /// [`Self::load`], for words that are constants or are in registers. LLVM folds no load of 64 bytes.
    #[inline(always)]
    pub fn of(self, lanes: [u64; 8]) -> Vector {
        let [a, b, c, d, e, f, g, h] = lanes;
        // SAFETY: `self` proves that the CPU has the features.
        Vector(unsafe {
            _mm512_setr_epi64(a as _, b as _, c as _, d as _, e as _, f as _, g as _, h as _)
        })
    }

    /// The vector of these low and high lanes.
    #[inline(always)]
    pub fn join(self, low: [u64; 4], high: [u64; 4]) -> Vector {
        // SAFETY: `self` proves that the CPU has the features. The types have the same size, and take any bits.
        Vector(unsafe {
            let (low, high) =
                (transmute::<[u64; 4], __m256i>(low), transmute::<[u64; 4], __m256i>(high));
            _mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high)
        })
    }
}

/// Sets MXCSR's six status flags, which makes it 0x1FBF under the default control bits.
///
/// On some of Intel's cores a vector product can otherwise take a cycle more for some data. Intel's remedy, in *MXCSR
/// Configuration Dependent Timing*, is that value and then a fence. The flags stay set, since no calling convention keeps
/// them. So a thread pays for the load once, and later entries only read the register.
#[inline(always)]
fn set_status_flags() {
    let mut status = 0u32;
    // SAFETY: this changes no control bit, and a block without `preserves_flags` may change the status flags. It may
    // touch memory, so the compiler loads no secret before it.
    unsafe {
        core::arch::asm!(
            "stmxcsr [{status}]",
            "mov {clear:e}, [{status}]",
            "not {clear:e}",
            "and {clear:e}, 0x3f",
            "jz 2f",
            "or [{status}], {clear:e}",
            "ldmxcsr [{status}]",
            "lfence",
            "2:",
            status = in(reg) &raw mut status,
            clear = out(reg) _,
            options(nostack),
        );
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
        unsafe { transmute::<__m512i, [u64; 8]>(self.0) }
    }

    /// The low and the high lanes.
    #[inline(always)]
    pub fn halves(self) -> [[u64; 4]; 2] {
        // SAFETY: `self` proves that the CPU has the features. The types have the same size, and take any bits.
        unsafe {
            let halves = [_mm512_castsi512_si256(self.0), _mm512_extracti64x4_epi64::<1>(self.0)];
            transmute::<[__m256i; 2], [[u64; 4]; 2]>(halves)
        }
    }

    /// Bit i is set if lane i is zero.
    #[inline(always)]
    pub fn zeros(self) -> u8 {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { _mm512_testn_epi64_mask(self.0, self.0) }
    }

    operations! {
        /// Adds the low 52 bits of a·b. Only the low 52 bits of each factor count.
        pub fn add_low(self, a: Self, b: Self) = _mm512_madd52lo_epu64(self.0, a.0, b.0);
        /// Adds the high 52 bits of the same product.
        pub fn add_high(self, a: Self, b: Self) = _mm512_madd52hi_epu64(self.0, a.0, b.0);
        /// The low 64 bits of the product.
        pub fn times(self, other: Self) = _mm512_mullo_epi64(self.0, other.0);
        pub fn shl(self, distance: u32) = _mm512_sllv_epi64(self.0, _mm512_set1_epi64(distance.into()));
        /// The logical shift.
        pub fn shr(self, distance: u32) = _mm512_srlv_epi64(self.0, _mm512_set1_epi64(distance.into()));
        /// The arithmetic shift.
        pub fn sar(self, distance: u32) = _mm512_srav_epi64(self.0, _mm512_set1_epi64(distance.into()));
        /// For each lane, the lane of `table` that its low three bits name. No address depends on them.
        pub fn look_up(self, table: Self) = _mm512_permutexvar_epi64(self.0, table.0);
        /// For each lane of `places`, the lane of `self` that it names, or from 8 to 15 that of `other`.
        pub fn shuffle(self, other: Self, places: Self) = _mm512_permutex2var_epi64(self.0, places.0, other.0);
        /// `other` in the lanes whose bit is set.
        pub fn blend(self, other: Self, bits: u8) = blend_registers(self.0, other.0, bits);
        /// The bits of `other` where those of `mask` are set.
        pub fn select(self, other: Self, mask: Self) = _mm512_ternarylogic_epi64::<0xd8>(self.0, other.0, mask.0);
        /// The same value, of which the optimiser knows nothing. So it cannot regroup a sum, or branch on a mask.
        pub fn hidden(self) = hide(self.0);
    }

    /// Adds `other` in the lanes whose bit is set in the first byte, and subtracts it in those of the second. They share no
    /// bit, and are constants.
    #[inline(always)]
    pub fn add_and_subtract(self, other: Self, [plus, minus]: [u8; 2]) -> Self {
        // SAFETY: `self` proves that the CPU has the features. These touch only registers.
        Self(unsafe {
            let sum = match plus {
                0 => self.0,
                u8::MAX => (self + other).0,
                _ => add_where(self.0, plus, self.0, other.0),
            };
            if minus == 0 { sum } else { subtract_where(sum, minus, self.0, other.0) }
        })
    }
}

/// With the intrinsic, the compiler may branch on the bits, or make them the mask of a load, whose time can depend on it.
#[inline]
#[target_feature(enable = "avx512f")]
fn blend_registers(a: __m512i, b: __m512i, bits: u8) -> __m512i {
    let result;
    // SAFETY: it touches only its operands, and the function has the feature.
    unsafe {
        core::arch::asm!(
            "vpblendmq {result} {{{bits}}}, {a}, {b}",
            result = lateout(zmm_reg) result,
            bits = in(kreg) u16::from(bits),
            a = in(zmm_reg) a,
            b = in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    result
}

#[inline]
#[target_feature(enable = "avx512f")]
fn hide(mut x: __m512i) -> __m512i {
    // SAFETY: the template is a comment, so nothing runs and the register is unchanged.
    unsafe {
        core::arch::asm!("/* {0} */", inout(zmm_reg) x, options(pure, nomem, nostack, preserves_flags))
    };
    x
}

/// With a constant mask, LLVM splits the intrinsic into a sum and a blend, which doubles its latency.
macro_rules! masked {
    ($($name:ident $instruction:literal),*) => {$(
        #[inline]
        #[target_feature(enable = "avx512f")]
        fn $name(mut result: __m512i, bits: u8, a: __m512i, b: __m512i) -> __m512i {
            // SAFETY: it touches only its operands, and the function has the feature.
            unsafe {
                core::arch::asm!(
                    concat!($instruction, " {result} {{{bits}}}, {a}, {b}"),
                    result = inlateout(zmm_reg) result,
                    bits = in(kreg) u16::from(bits),
                    a = in(zmm_reg) a,
                    b = in(zmm_reg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    )*};
}

masked!(add_where "vpaddq", subtract_where "vpsubq");

impl BitXor for Vector {
    type Output = Self;

    operations!(fn bitxor(self, other: Self) = _mm512_xor_si512(self.0, other.0););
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

impl BitOr for Vector {
    type Output = Self;

    operations!(fn bitor(self, other: Self) = _mm512_or_si512(self.0, other.0););
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use crate::arch::vector_model;

    /// Every operation, on the vectors of one token.
    macro_rules! results {
        ($ifma:expr, $x:expr, $y:expr, $z:expr) => {{
            let (ifma, distance) = ($ifma, $z[0] as u32 & 63);
            let [x, y, z] = [$x, $y, $z].map(|lanes| ifma.load(&lanes));
            let joined = ifma.join(x.halves()[1], y.halves()[0]);
            let zeros = ifma.splat((x & y & ifma.splat(1)).zeros().into());
            let products =
                [x.add_low(y, z), x.add_high(y, z), x.times(y), ifma.call(x, y, |x, y| x ^ y)];
            let masked =
                [x.select(y, z), x.add_and_subtract(y, [0x35, 0x82]), ifma.of($x).hidden()];
            let shifts = [x.shl(distance), x.shr(distance), x.sar(distance)];
            let moves = [x.look_up(y), x.shuffle(y, z), x.blend(y, $z[1] as u8), joined, zeros];
            let all = [x + y, x - y, x & y, x | y]
                .into_iter()
                .chain(products)
                .chain(shifts)
                .chain(moves)
                .chain(masked);
            all.map(|vector| vector.lanes()).collect::<std::vec::Vec<_>>()
        }};
    }

    #[allow(clippy::explicit_write, reason = "`eprintln!` is captured")]
    fn cpu() -> Option<super::Ifma> {
        let skip = || writeln!(std::io::stderr(), "SKIPPED: this CPU has no AVX-512 IFMA").unwrap();
        super::Ifma::detect().or_else(|| (skip(), None).1)
    }

    #[test]
    fn vector_code_runs_with_the_status_flags_set() {
        let Some(cpu) = cpu() else { return };
        let mut status = 0x1f80u32;
        // SAFETY: this is the register's default value.
        unsafe { core::arch::asm!("ldmxcsr [{}]", in(reg) &status) };
        // SAFETY: this only stores the register.
        cpu.run(&mut status, (), |_, status, ()| unsafe {
            core::arch::asm!("stmxcsr [{}]", in(reg) status)
        });
        assert_eq!(status, 0x1fbf);
    }

    #[test]
    fn the_model_agrees_with_the_cpu() {
        let (Some(cpu), Some(model)) = (cpu(), vector_model::Ifma::detect()) else { return };
        let mut state = 1u64;
        for _ in 0..2000 {
            let [x, y, z] = [[(); 8]; 3].map(|lanes| {
                lanes.map(|()| {
                    state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                    if state >> 61 == 0 { u64::MAX } else { state ^ state >> 32 }
                })
            });
            let on_cpu = cpu.run(x, y, |cpu, x, y| cpu.framed(|| results!(cpu, x, y, z)));
            assert_eq!(on_cpu, results!(model, x, y, z));
        }
    }
}
