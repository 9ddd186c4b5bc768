//! The lesion engine on one thread, over the whole US grid, beside its plain reference.

use std::ops::Range;
use std::time::Instant;

use polypath::bench::Sweep;

const BATCHES: usize = 32;

/// Seconds in all, strategies, and the squared standard error of life-years gained, averaged over strategies.
fn measure(batch: usize, run: impl Fn(Range<usize>) -> Vec<f64>) -> (f64, usize, f64) {
    let start = Instant::now();
    let results: Vec<Vec<f64>> = (0..BATCHES)
        .map(|index| run(index * batch..(index + 1) * batch))
        .collect();
    let (seconds, strategies, n) = (
        start.elapsed().as_secs_f64(),
        results[0].len(),
        BATCHES as f64,
    );
    let variance = |strategy: usize| {
        let mean = results.iter().map(|gains| gains[strategy]).sum::<f64>() / n;
        results
            .iter()
            .map(|gains| (gains[strategy] - mean).powi(2))
            .sum::<f64>()
            / (n - 1.0)
            / n
    };
    (
        seconds,
        strategies,
        (1..strategies).map(variance).sum::<f64>() / (strategies - 1) as f64,
    )
}

fn main() -> Result<(), polypath::Error> {
    let sweep = Sweep::new(&polypath::Study::built_in("us")?)?;
    let (batch, plain_batch) = (37_500, 1_000);
    let (seconds, strategies, variance) = measure(batch, |people| sweep.fast(people));
    let (plain_seconds, _, plain_variance) = measure(plain_batch, |people| sweep.plain(people));
    let each = |seconds: f64, people: usize| 1e9 * seconds / (people * strategies) as f64;
    let people = BATCHES * batch;
    println!("Lesion engine, {strategies} strategies, {people} people: {seconds:.2} s");
    println!("  per person and strategy: {:.1} ns", each(seconds, people));
    println!(
        "  per replayed life and strategy: {:.0} ns",
        each(seconds, sweep.replayed(0..people))
    );
    println!(
        "  plain reference, per person and strategy: {:.0} ns",
        each(plain_seconds, BATCHES * plain_batch)
    );
    println!(
        "  gain at equal standard error: {:.0} times",
        plain_seconds * plain_variance / (seconds * variance)
    );
    Ok(())
}
