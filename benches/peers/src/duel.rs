//! A table in which each row times one piece of work in primefold, and then in some peers.

use std::hint::black_box;

use crate::timing::{Job, race, show};
use crate::{Options, host};

/// A library's name, and its work. The work gets a new number each time, by which it varies its input.
pub struct Entrant<'a>(&'static str, Job<'a>);

pub fn entrant<'a, T>(name: &'static str, mut work: impl FnMut(usize) -> T + 'a) -> Entrant<'a> {
    let mut calls = 0..;
    Entrant(
        name,
        Box::new(move |count| {
            calls.by_ref().take(count).for_each(|i| _ = black_box(work(black_box(i))))
        }),
    )
}

impl Options {
    pub fn print_heading(&self) {
        if !self.check_only {
            host::print("| Work | primefold, µs | The peer's time over ours |\n|---|--:|---|");
        }
    }

    /// Prints one row, in which each call does so many items. Ours is the first entrant, and the fastest peer comes first.
    /// It gives that peer's time over ours.
    pub fn duel<'a>(
        &self,
        name: &str,
        items: usize,
        entrants: impl IntoIterator<Item = Entrant<'a>>,
    ) -> f64 {
        if self.check_only {
            return f64::NAN;
        }
        let (names, mut jobs): (Vec<_>, Vec<_>) =
            entrants.into_iter().map(|Entrant(name, job)| (name, job)).unzip();
        let times = race(&mut jobs);
        let mut peers: Vec<_> = names.iter().zip(&times).skip(1).collect();
        peers.sort_by(|a, b| a.1.total_cmp(b.1));
        let ratios: Vec<_> =
            peers.iter().map(|(name, time)| format!("{:.2} {name}", *time / times[0])).collect();
        host::print(&format!(
            "| {name} | {} | {} |",
            show(times[0] / 1e3 / items as f64),
            ratios.join(", ")
        ));
        peers.first().map_or(f64::NAN, |fastest| fastest.1 / times[0])
    }
}
