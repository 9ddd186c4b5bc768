//! The lesion engine on one thread, over the whole US grid, beside its plain reference and the
//! US plan.

use std::ops::Range;
use std::time::Instant;

use polypath::bench::Sweep;
use polypath::{Error, Study};

const BATCHES: usize = 32;
/// People in a batch.
const FAST_BATCH: usize = 37_500;
/// The reference is far slower, so it gets fewer.
const PLAIN_BATCH: usize = 1_000;

/// One engine's run over all batches.
struct Measurement {
    seconds: f64,
    people: usize,
    strategies: usize,
    /// The squared standard error of life-years gained, averaged over the screening strategies.
    variance: f64,
}

impl Measurement {
    /// `run` gives the life-years that each strategy gains, among the people with these numbers.
    fn of(batch_size: usize, run: impl Fn(Range<usize>) -> Vec<f64>) -> Self {
        let start = Instant::now();
        let mut batches = Vec::new();
        for batch in 0..BATCHES {
            batches.push(run(batch * batch_size..(batch + 1) * batch_size));
        }
        let seconds = start.elapsed().as_secs_f64();

        // The first strategy is no screening, which gains nothing.
        let strategies = batches[0].len();
        let mut variances = Vec::new();
        for strategy in 1..strategies {
            let gains: Vec<f64> = batches.iter().map(|gains| gains[strategy]).collect();
            variances.push(variance_of_mean(&gains));
        }
        Self {
            seconds,
            people: BATCHES * batch_size,
            strategies,
            variance: mean(&variances),
        }
    }

    /// For each strategy and each of this many lives.
    fn nanoseconds_each(&self, lives: usize) -> f64 {
        1e9 * self.seconds / (lives * self.strategies) as f64
    }

    /// The seconds that it would take to bring the variance to 1.
    fn work(&self) -> f64 {
        self.seconds * self.variance
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn variance_of_mean(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    squares / (count - 1.0) / count
}

fn main() -> Result<(), Error> {
    let published = Study::built_in("us")?;
    let sweep = Sweep::new(&published, &published)?;
    let fast = Measurement::of(FAST_BATCH, |people| sweep.fast(people));
    let plain = Measurement::of(PLAIN_BATCH, |people| sweep.plain(people));

    let per_person = fast.nanoseconds_each(fast.people);
    let per_replay = fast.nanoseconds_each(sweep.replayed(0..fast.people));
    let plain_per_person = plain.nanoseconds_each(plain.people);
    let gain = plain.work() / fast.work();
    println!(
        "Lesion engine, {} strategies, {} people: {:.2} s",
        fast.strategies, fast.people, fast.seconds
    );
    println!("  per person and strategy: {per_person:.1} ns");
    println!("  per replayed life and strategy: {per_replay:.0} ns");
    println!("  plain reference, per person and strategy: {plain_per_person:.0} ns");
    println!("  gain at equal standard error: {gain:.0} times");

    let mut plan = Study::built_in("us-plan")?;
    time_plan("at its own participation", &plan, &published, &fast)?;
    // Everyone then has every test, which is the most work.
    for test in ["FIT", "sDNA-FIT", "HSgFOBT", "SIG", "CTC", "COL"] {
        plan.set(&format!("tests.{test}.uptake"), 1.0)?;
    }
    plan.set("participation.follow_up", 1.0)?;
    plan.set("participation.surveillance", 1.0)?;
    time_plan("at full participation", &plan, &published, &fast)
}

/// The plan over the grid of the `published` study, whose own run is `before`.
fn time_plan(
    label: &str,
    plan: &Study,
    published: &Study,
    before: &Measurement,
) -> Result<(), Error> {
    let sweep = Sweep::new(plan, published)?;
    let seconds = Measurement::of(FAST_BATCH, |people| sweep.fast(people)).seconds;
    let ratio = seconds / before.seconds;
    println!("  the plan, {label}: {seconds:.2} s, {ratio:.2} times as long");
    Ok(())
}
