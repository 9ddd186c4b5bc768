//! Hands chunks to workers, first come first served, and replaces a worker that dies or is stuck on stale work.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::task::Waker;

use js_sys::{Function, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::message::{Reply, Request, decode, encode};
use crate::app::browser::after;
use crate::error::{Error, Result};

const MOST_WORKERS: usize = 8;
/// Further chunks wait at the worker, so that it does not idle while the page paints.
const QUEUE_DEPTH: usize = 4;
/// Milliseconds. A worker that is still on a cancelled job after this long is replaced.
const GRACE: f64 = 250.0;
/// Milliseconds. An idle worker that does not acknowledge a message within this long is dead.
const SILENCE: f64 = 5_000.0;
/// A job that takes down more workers than this is at fault itself.
const MOST_LOSSES: usize = 3;

#[derive(Default)]
struct Pool {
    spawn: Option<Function>,
    report: Option<Box<dyn Fn(&'static str)>>,
    workers: BTreeMap<u32, Hand>,
    jobs: BTreeMap<u32, Active>,
    last_id: u32,
}

struct Hand {
    worker: Worker,
    /// Messages that it has sent.
    heard: u64,
    /// Jobs and chunks, the one in progress first.
    queue: VecDeque<(u32, usize)>,
    loaded: Vec<u32>,
}

struct Active {
    kind: &'static str,
    bytes: Uint8Array,
    waiting: VecDeque<usize>,
    done: HashMap<usize, Uint8Array>,
    progress: f64,
    losses: usize,
    waker: Option<Waker>,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

/// Changes the pool, then gives out whatever work can be given.
fn update<T>(change: impl FnOnce(&mut Pool) -> T) -> T {
    POOL.with_borrow_mut(|pool| {
        let result = change(pool);
        pool.dispatch();
        result
    })
}

/// `report` hears of each worker that is lost.
pub fn start(spawn: Function, report: impl Fn(&'static str) + 'static) {
    update(|pool| {
        pool.spawn = Some(spawn);
        pool.report = Some(Box::new(report));
        (0..(window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS))
            .for_each(|_| pool.hire());
    });
}

fn expect_reply(id: u32, heard: u64) {
    let check = move |pool: &mut Pool| {
        if pool
            .workers
            .get(&id)
            .is_some_and(|hand| hand.heard == heard)
        {
            pool.lose(id);
        }
    };
    // The second wait lets a reply through that was only held up by a busy page.
    after(SILENCE, move || after(GRACE, move || update(check)));
}

impl Pool {
    fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    fn hire(&mut self) {
        let worker = self
            .spawn
            .as_ref()
            .and_then(|spawn| spawn.call0(&JsValue::NULL).ok());
        let Some(worker) = worker.map(JsCast::unchecked_into::<Worker>) else {
            return;
        };
        let id = self.new_id();
        let on_message = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
            update(|pool| pool.hear(id, &event))
        });
        let on_error = Closure::<dyn Fn(_)>::new(move |event: Event| {
            event.prevent_default();
            update(|pool| pool.lose(id));
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        self.workers.insert(
            id,
            Hand {
                worker,
                heard: 0,
                queue: VecDeque::new(),
                loaded: Vec::new(),
            },
        );
        expect_reply(id, 0);
    }

    /// Ends a worker, and puts its chunks back. Only one that had started is replaced.
    fn dismiss(&mut self, id: u32) -> Option<Hand> {
        let hand = self.workers.remove(&id)?;
        hand.worker.terminate();
        for (job, chunk) in hand.queue.iter().rev() {
            self.jobs
                .get_mut(job)
                .into_iter()
                .for_each(|job| job.waiting.push_front(*chunk));
        }
        if hand.heard > 0 {
            self.hire();
        }
        Some(hand)
    }

    fn lose(&mut self, id: u32) {
        let Some(hand) = self.dismiss(id) else { return };
        hand.queue
            .front()
            .and_then(|(job, _)| self.jobs.get_mut(job))
            .into_iter()
            .for_each(|job| job.losses += 1);
        if let (Some(report), 1..) = (&self.report, hand.heard) {
            report("A background worker stopped and was replaced. Its work is being done again.");
        }
        self.jobs
            .values_mut()
            .filter_map(|job| job.waker.take())
            .for_each(Waker::wake);
    }

    fn hear(&mut self, id: u32, event: &MessageEvent) {
        let (Some(hand), Some((reply, bytes))) = (
            self.workers.get_mut(&id),
            decode::<Reply>(event).map(|reply| (reply.header, reply.bytes)),
        ) else {
            return;
        };
        hand.heard += 1;
        let current = if matches!(reply, Reply::Done) {
            hand.queue.pop_front()
        } else {
            hand.queue.front().copied()
        };
        let Some((job, chunk)) =
            current.and_then(|(job, chunk)| Some((self.jobs.get_mut(&job)?, chunk)))
        else {
            return;
        };
        match reply {
            Reply::Alive => return,
            Reply::Progress(share) => job.progress = share,
            Reply::Done => job.done.extend(bytes.map(|bytes| (chunk, bytes))),
        }
        job.waker.take().into_iter().for_each(Waker::wake);
    }

    fn dispatch(&mut self) {
        for depth in 0..QUEUE_DEPTH {
            for (&id, hand) in self
                .workers
                .iter_mut()
                .filter(|(_, hand)| hand.heard > 0 && hand.queue.len() == depth)
            {
                // Only the same job queues behind a chunk, since another's might take minutes.
                let may_follow = |job: u32| {
                    hand.queue
                        .front()
                        .is_none_or(|(current, _)| *current == job)
                };
                let next = self
                    .jobs
                    .iter_mut()
                    .filter(|(job, active)| may_follow(**job) && active.losses <= MOST_LOSSES);
                let Some((job, chunk, active)) = next
                    .into_iter()
                    .find_map(|(&job, active)| Some((job, active.waiting.pop_front()?, active)))
                else {
                    continue;
                };
                let bytes = Some(&active.bytes).filter(|_| !hand.loaded.contains(&job));
                hand.loaded.extend(bytes.map(|_| job));
                hand.queue.push_back((job, chunk));
                let _ = hand.worker.post_message(&encode(
                    &Request::Work {
                        job,
                        kind: active.kind.into(),
                        chunk,
                    },
                    bytes,
                ));
                if depth == 0 {
                    expect_reply(id, hand.heard);
                }
            }
        }
    }
}

/// Copies the bytes, and frees their buffer at once where the browser can: the collector would let dozens pile up.
fn take(bytes: &Uint8Array) -> Vec<u8> {
    let (copy, buffer) = (bytes.to_vec(), bytes.buffer());
    if let Some(transfer) = js_sys::Reflect::get(&buffer, &"transfer".into())
        .ok()
        .and_then(|found| found.dyn_into::<Function>().ok())
    {
        let _ = transfer.call1(&buffer, &0.into());
    }
    copy
}

/// A job in the pool. Dropping it cancels whatever is left.
pub struct Submission(u32);

pub enum Delivery {
    Part(Vec<u8>),
    /// With the share of the chunk that is known to be done.
    Working(f64),
    NoWorkers,
}

impl Submission {
    pub fn new(kind: &'static str, bytes: &[u8], chunks: usize) -> Self {
        let waiting = (0..chunks).collect();
        let active = Active {
            kind,
            bytes: bytes.into(),
            waiting,
            done: HashMap::new(),
            progress: 0.0,
            losses: 0,
            waker: None,
        };
        update(|pool| {
            let id = pool.new_id();
            pool.jobs.insert(id, active);
            Self(id)
        })
    }

    pub fn collect(&self, chunk: usize, waker: &Waker) -> Result<Delivery> {
        POOL.with_borrow_mut(|pool| {
            let job = pool
                .jobs
                .get_mut(&self.0)
                .filter(|job| job.losses <= MOST_LOSSES);
            let job = job.ok_or_else(|| {
                Error::new("the background workers kept stopping, perhaps for want of memory")
            })?;
            job.waker = Some(waker.clone());
            Ok(match job.done.remove(&chunk) {
                Some(bytes) => Delivery::Part(take(&bytes)),
                None if pool.workers.is_empty() => Delivery::NoWorkers,
                None => Delivery::Working(job.progress),
            })
        })
    }
}

impl Drop for Submission {
    fn drop(&mut self) {
        let job = self.0;
        update(|pool| {
            pool.jobs.remove(&job);
            for hand in pool
                .workers
                .values_mut()
                .filter(|hand| hand.loaded.contains(&job))
            {
                hand.loaded.retain(|&loaded| loaded != job);
                let _ = hand
                    .worker
                    .post_message(&encode(&Request::Forget { job }, None));
            }
        });
        let dismiss_stuck = move |pool: &mut Pool| {
            let stuck = pool
                .workers
                .iter()
                .filter(|(_, hand)| hand.queue.iter().any(|(current, _)| *current == job));
            for id in stuck.map(|(&id, _)| id).collect::<Vec<_>>() {
                pool.dismiss(id);
            }
        };
        after(GRACE, move || update(dismiss_stuck));
    }
}
