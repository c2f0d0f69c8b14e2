//! Digests of results, to compare targets by. They take no branch and no product.

use primefold::reduction::Reduction;
use primefold::subtle::{Choice, CtOption};
use primefold::{Fp, Lanes, Prime};

pub trait Digest {
    fn digest(&self) -> u32;
}

/// A bijection of the state for each word, so that one wrong word always shows.
fn mix(state: u32, word: u32) -> u32 {
    let state = state.rotate_left(7).wrapping_add(word ^ 0x9e37_79b9);
    state ^ state >> 11
}

pub struct Bytes<T>(pub T);

impl<T: AsRef<[u8]>> Digest for Bytes<T> {
    fn digest(&self) -> u32 {
        self.0.as_ref().iter().fold(0, |state, &byte| mix(state, byte.into()))
    }
}

impl Digest for Choice {
    fn digest(&self) -> u32 {
        self.unwrap_u8().into()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Digest for Fp<P, N, R> {
    #[inline(never)]
    fn digest(&self) -> u32 {
        Bytes(self.to_le_bytes()).digest()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Digest for CtOption<Fp<P, N, R>> {
    #[inline(never)]
    fn digest(&self) -> u32 {
        (self.is_some(), self.unwrap_or(Fp::ZERO)).digest()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Digest for Lanes<P, N, R> {
    #[inline(never)]
    fn digest(&self) -> u32 {
        <[Fp<P, N, R>; 8]>::from(*self).digest()
    }
}

impl<T: Digest, const K: usize> Digest for [T; K] {
    fn digest(&self) -> u32 {
        self.iter().fold(0, |state, item| mix(state, item.digest()))
    }
}

macro_rules! tuples {
    ($(($($type:ident $index:tt)*))*) => {$(
        impl<$($type: Digest),*> Digest for ($($type,)*) {
            fn digest(&self) -> u32 {
                [$(self.$index.digest()),*].into_iter().fold(0, mix)
            }
        }
    )*};
}

tuples!((A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3 E 4));
