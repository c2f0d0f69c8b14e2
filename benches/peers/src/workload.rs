//! The work that every contender does, written once.

use std::hint::black_box;

use primefold::reduction::Reduction;
use primefold::{Fp, Prime};

use crate::timing::{Job, race};

pub const ARRAY: usize = 64;

/// One library's element of one field.
pub trait Element: Copy + 'static {
    /// The work that the library offers.
    const OFFERS: &[Work] = Work::FIELD;

    /// From and to little-endian bytes of the field's length.
    fn decode(bytes: &[u8]) -> Self;
    fn encode(&self) -> Vec<u8>;
    fn add(&self, other: &Self) -> Self;
    fn sub(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn square(&self) -> Self;

    #[inline(always)]
    fn double(&self) -> Self {
        self.add(self)
    }

    /// Doubles a Jacobian point for a = −3, by the library's own whole routine.
    fn double_point(_: &mut [Self; 3]) {
        unreachable!("not offered")
    }

    fn invert(&self) -> Self {
        unreachable!("not offered")
    }

    /// Either root of a square.
    fn sqrt(&self) -> Self {
        unreachable!("not offered")
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    Chain,
    Array,
    Square,
    Doubling,
    Inversion,
    Root,
    WholeDoubling,
}

impl Work {
    pub const ALL: [Self; 7] = [
        Self::Chain,
        Self::Array,
        Self::Square,
        Self::Doubling,
        Self::Inversion,
        Self::Root,
        Self::WholeDoubling,
    ];
    pub const ARITHMETIC: &[Self] = Self::ALL.split_at(4).0;
    pub const ALL_BUT_ROOT: &[Self] = Self::ALL.split_at(5).0;
    pub const FIELD: &[Self] = Self::ALL.split_at(6).0;
    pub const CURVE: &[Self] = &[
        Self::Chain,
        Self::Array,
        Self::Square,
        Self::Doubling,
        Self::Inversion,
        Self::WholeDoubling,
    ];
}

#[inline(always)]
pub fn double_point<F: Element>([x, y, z]: &[F; 3]) -> [F; 3] {
    common_doubling!(x, y, z; F::add, F::sub, F::mul, F::square, F::double)
}

/// A contender's operands, and the results of its last run.
pub struct Bench<F> {
    a: [F; ARRAY],
    b: [F; ARRAY],
    out: [F; ARRAY],
}

/// A [`Bench`] of any library.
pub trait Runner {
    fn offers(&self, work: Work) -> bool;
    fn run(&mut self, work: Work, count: usize);
    /// The encoded results of a short run. Roots are squared, since libraries choose either.
    fn results(&mut self, work: Work) -> Vec<Vec<u8>>;
}

/// The same seeded operands for every contender. A zero top byte keeps them below the prime.
pub fn bench<F: Element>(len: usize) -> Box<dyn Runner> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut element = |()| {
        let mut bytes = vec![0; len];
        rng.fill(&mut bytes[..len - 1]);
        F::decode(&bytes)
    };
    let (a, b) = ([(); ARRAY].map(&mut element), [(); ARRAY].map(&mut element));
    Box::new(Bench { a, b, out: a })
}

impl<F: Element> Bench<F> {
    #[inline(never)]
    fn chain(&mut self, count: usize) {
        let (mut x, y) = (self.a[0], self.b[0]);
        for _ in 0..count {
            x = x.mul(&y);
        }
        self.out[0] = x;
    }

    #[inline(never)]
    fn array(&mut self, count: usize) {
        for _ in 0..count {
            for ((out, a), b) in self.out.iter_mut().zip(&self.a).zip(&self.b) {
                *out = a.mul(b);
            }
            black_box(&mut *self);
        }
    }

    #[inline(never)]
    fn squares(&mut self, count: usize) {
        let mut x = self.a[0];
        for _ in 0..count {
            x = x.square();
        }
        self.out[0] = x;
    }

    #[inline(never)]
    fn doublings(&mut self, count: usize) {
        let mut point = [self.a[0], self.a[1], self.a[2]];
        for _ in 0..count {
            point = double_point(&point);
        }
        self.out[..3].copy_from_slice(&point);
    }

    #[inline(never)]
    fn whole_doublings(&mut self, count: usize) {
        let mut point = [self.a[0], self.a[1], self.a[2]];
        for _ in 0..count {
            F::double_point(&mut point);
        }
        self.out[..3].copy_from_slice(&point);
    }

    #[inline(never)]
    fn each(&mut self, count: usize, operation: impl Fn(&F) -> F) {
        for i in 0..count {
            self.out[i % ARRAY] = operation(black_box(&self.a[i % ARRAY]));
        }
    }
}

impl<F: Element> Runner for Bench<F> {
    fn offers(&self, work: Work) -> bool {
        F::OFFERS.contains(&work)
    }

    fn run(&mut self, work: Work, count: usize) {
        match work {
            Work::Chain => self.chain(count),
            Work::Array => self.array(count),
            Work::Square => self.squares(count),
            Work::Doubling => self.doublings(count),
            Work::WholeDoubling => self.whole_doublings(count),
            Work::Inversion => self.each(count, F::invert),
            Work::Root => self.each(count, |x| x.square().sqrt()),
        }
    }

    fn results(&mut self, work: Work) -> Vec<Vec<u8>> {
        self.out = self.a;
        self.run(work, ARRAY);
        self.out.iter().map(|x| if work == Work::Root { x.square() } else { *x }.encode()).collect()
    }
}

/// Nanoseconds for one operation of `work` by each runner.
pub fn time<'a>(work: Work, runners: impl Iterator<Item = &'a mut Box<dyn Runner>>) -> Vec<f64> {
    let job =
        |runner: &'a mut Box<dyn Runner>| Box::new(move |count| runner.run(work, count)) as Job;
    let per_run = if work == Work::Array { ARRAY as f64 } else { 1.0 };
    race(&mut runners.map(job).collect::<Vec<_>>()).iter().map(|time| time / per_run).collect()
}

/// Stamps out [`Element`]'s arithmetic for a type with operators, given its square and double.
#[macro_export]
macro_rules! by_operators {
    (|$x:ident| $square:expr, $double:expr) => {
        $crate::by_operators!(@binary add +, sub -, mul *);

        #[inline(always)]
        fn square(&self) -> Self {
            let $x = &self.0;
            Self($square)
        }

        #[inline(always)]
        fn double(&self) -> Self {
            let $x = &self.0;
            Self($double)
        }
    };
    (@binary $($name:ident $operator:tt),*) => {$(
        #[inline(always)]
        fn $name(&self, other: &Self) -> Self {
            Self(self.0 $operator &other.0)
        }
    )*};
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ours<F>(pub F);

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Ours<Fp<P, N, R>> {
    const OFFERS: &[Work] = &Work::ALL;

    by_operators!(|x| x.square(), x.double());

    fn decode(bytes: &[u8]) -> Self {
        Self(Fp::from_le_slice(bytes).unwrap())
    }

    fn encode(&self) -> Vec<u8> {
        self.0.to_le_bytes().as_ref().to_vec()
    }

    /// That of `primefold::curves`.
    #[inline(always)]
    fn double_point(point: &mut [Self; 3]) {
        // SAFETY: `Ours` is transparent.
        crate::jacobian::double(unsafe {
            &mut *std::ptr::from_mut(point).cast::<[Fp<P, N, R>; 3]>()
        });
    }

    fn invert(&self) -> Self {
        Self(self.0.invert().unwrap())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.sqrt().unwrap())
    }
}
