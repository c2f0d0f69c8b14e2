//! Intel's `crypto_mb`, which is loaded at run time so that the benchmark builds without it.

use std::ffi::{CString, c_char, c_int, c_void};

use primefold::Backend;
use primefold::curves::{AffinePoint, Weierstrass};
use primefold::traits::Element;

pub type Eight = <primefold::fields::curve25519::FieldElement as Element>::Lanes;
pub type Keys = [[u8; 32]; 8];

unsafe extern "C" {
    fn dlopen(name: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

/// One 52-bit digit of eight integers.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Digit(pub [u64; 8]);

/// Takes the result and the point, each as three coordinates in Montgomery form. They may be the same.
pub type Doubling = unsafe extern "C" fn(*mut Digit, *const Digit);

#[derive(Clone, Copy)]
pub struct Intel(*mut c_void);

impl Intel {
    /// Finds the library on the loader's path, or says loudly why it cannot be used.
    pub fn load() -> Option<Self> {
        const NOW: c_int = 2;
        // SAFETY: the name is a C string.
        let library = unsafe { dlopen(c"libcrypto_mb.so".as_ptr(), NOW) };
        let obstacle = match () {
            () if Eight::backend() != Backend::X86Ifma => "this CPU has no AVX-512 IFMA",
            () if library.is_null() => "libcrypto_mb.so is not on LD_LIBRARY_PATH",
            () => return Some(Self(library)),
        };
        println!(
            "\nSKIPPED: {obstacle}, so Intel's crypto_mb is NOT compared. See docs/performance.md."
        );
        None
    }

    fn symbol(self, name: &str) -> *mut c_void {
        // SAFETY: the handle is open, and the name is a C string.
        let address = unsafe { dlsym(self.0, CString::new(name).unwrap().as_ptr()) };
        assert!(!address.is_null(), "crypto_mb has no {name}");
        address
    }

    pub fn doubling(self, bits: u32) -> Doubling {
        // SAFETY: that is the function's type.
        unsafe { std::mem::transmute(self.symbol(&format!("ifma_ec_nistp{bits}_dbl_point_mb8"))) }
    }

    /// The big-endian x of each product, on P-256 or P-384. The number of points is a multiple of eight.
    pub fn ecdh<C: Weierstrass>(
        self,
        points: &[AffinePoint<C>],
        keys: &[C::Scalar],
    ) -> impl Fn() -> Vec<[u8; 48]> + use<C> {
        type Integers = [*const u64; 8];
        type Agree = unsafe extern "C" fn(
            &[*mut u8; 8],
            &Integers,
            &Integers,
            &Integers,
            *const Integers,
            *mut u8,
        ) -> u32;
        // SAFETY: that is the function's type.
        let agree: Agree = unsafe {
            std::mem::transmute(self.symbol(&format!("mbx_nistp{}_ecdh_mb8", C::Field::BITS)))
        };
        fn words(x: &impl Element) -> Vec<u64> {
            x.to_le_bytes()
                .as_ref()
                .chunks(8)
                .map(|word| u64::from_le_bytes(word.try_into().unwrap()))
                .collect()
        }
        let item = |(point, k): (&AffinePoint<C>, _)| {
            [
                words(k),
                words(&point.coordinates().unwrap()[0]),
                words(&point.coordinates().unwrap()[1]),
            ]
        };
        let items: Vec<_> = points.iter().zip(keys).map(item).collect();
        move || {
            let mut shared = vec![[0; 48]; items.len()];
            for (items, shared) in items.chunks(8).zip(shared.chunks_mut(8)) {
                let [k, x, y] =
                    [0, 1, 2].map(|part| std::array::from_fn(|lane| items[lane][part].as_ptr()));
                let results = std::array::from_fn(|lane| shared[lane].as_mut_ptr());
                // SAFETY: each pointer is to a whole integer. The points are affine, and it needs no buffer.
                assert_eq!(
                    unsafe { agree(&results, &k, &x, &y, std::ptr::null(), std::ptr::null_mut()) },
                    0
                );
            }
            shared
        }
    }

    pub fn x25519(self) -> impl Fn(&Keys, &Keys) -> Keys {
        type Exchange =
            unsafe extern "C" fn(&[*mut u8; 8], &[*const u8; 8], &[*const u8; 8]) -> u32;
        // SAFETY: that is the function's type.
        let exchange: Exchange = unsafe { std::mem::transmute(self.symbol("mbx_x25519_mb8")) };
        move |secrets, peers| {
            let mut shared: Keys = Default::default();
            let [secrets, peers] =
                [secrets, peers].map(|keys| keys.each_ref().map(|key| key.as_ptr()));
            // SAFETY: each pointer is to 32 bytes.
            let status = unsafe {
                exchange(&shared.each_mut().map(|key| key.as_mut_ptr()), &secrets, &peers)
            };
            assert_eq!(status, 0);
            shared
        }
    }
}
