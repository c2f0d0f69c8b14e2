//! Interleaved timing on a noisy machine.

use crate::host;

const ROUNDS: usize = 200;
/// Long jobs stop after so much time, once each has a few samples.
const RACE_SECONDS: f64 = 1.5;
const SAMPLE_SECONDS: f64 = 200e-6;

/// Runs its work the given number of times.
pub type Job<'a> = Box<dyn FnMut(usize) + 'a>;

fn seconds(job: &mut Job<'_>, count: usize) -> f64 {
    let start = host::seconds();
    job(count);
    host::seconds() - start
}

/// Nanoseconds for one run of each job.
///
/// The jobs take turns in short samples, so that all meet the same disturbances. Those only ever
/// add time, so a job's figure is the tenth percentile of its samples.
pub fn race(jobs: &mut [Job<'_>]) -> Vec<f64> {
    let calibrate = |job: &mut Job<'_>| {
        let long_enough =
            |&count: &usize| seconds(job, count).min(seconds(job, count)) > SAMPLE_SECONDS;
        (0..40).map(|power| 1 << power).find(long_enough).expect("the work was optimised away")
    };
    let counts: Vec<usize> = jobs.iter_mut().map(calibrate).collect();
    let mut samples = vec![Vec::new(); jobs.len()];
    let end = host::seconds() + RACE_SECONDS;
    for _ in (0..ROUNDS).take_while(|round| *round < 3 || host::seconds() < end) {
        for ((job, &count), samples) in jobs.iter_mut().zip(&counts).zip(&mut samples) {
            samples.push(seconds(job, count) * 1e9 / count as f64);
        }
    }
    let tenth = samples[0].len() / 10;
    let percentile =
        |mut samples: Vec<f64>| *samples.select_nth_unstable_by(tenth, f64::total_cmp).1;
    samples.into_iter().map(percentile).collect()
}

/// A time with three or more figures.
pub fn show(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 100.0) + usize::from(nanoseconds < 10.0);
    format!("{nanoseconds:.decimals$}")
}
