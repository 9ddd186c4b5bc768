//! Gives chunks to workers, first come first served, and replaces a worker that dies or is stuck
//! on cancelled work.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::Function;
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::connection::Connection;
use super::message::{JobId, Reply, decode};
use super::pending::{PendingJob, Seat};
use crate::app::browser::after;

const MOST_WORKERS: usize = 8;
/// Milliseconds. A worker that is still on a cancelled job after this long is replaced.
const GRACE: f64 = 250.0;
/// The same where it keeps lives, which would take longer than this to draw again.
const GRACE_WITH_LIVES: f64 = 2_500.0;
/// Milliseconds. An idle worker that does not acknowledge a message within this long is dead.
const LONGEST_SILENCE: f64 = 5_000.0;

type WorkerId = u32;

/// The workers, and the jobs that they share.
#[derive(Default)]
pub struct Pool {
    /// A JavaScript function that gives a new worker.
    spawn_worker: Option<Function>,
    tell_user: Option<Box<dyn Fn(&'static str)>>,
    /// Workers start with the first job, so that they do not slow the page's opening.
    yet_to_start: usize,
    workers: BTreeMap<WorkerId, Connection>,
    /// With the oldest first.
    pub jobs: BTreeMap<JobId, PendingJob>,
    last_id: u32,
}

thread_local! {
    /// The page has one pool.
    pub static POOL: RefCell<Pool> = RefCell::default();
}

/// Changes the pool, then gives out whatever work can be given.
pub fn update<T>(change: impl FnOnce(&mut Pool) -> T) -> T {
    POOL.with_borrow_mut(|pool| {
        let result = change(pool);
        pool.dispatch();
        result
    })
}

/// There will be a worker for each core. `tell_user` gets a sentence whenever one is lost.
pub fn start(spawn_worker: Function, tell_user: impl Fn(&'static str) + 'static) {
    let cores = window().navigator().hardware_concurrency() as usize;
    update(|pool| {
        pool.spawn_worker = Some(spawn_worker);
        pool.tell_user = Some(Box::new(tell_user));
        pool.yet_to_start = cores.clamp(1, MOST_WORKERS);
    });
}

/// Gives the worker up for lost unless it soon adds to the replies that it has sent so far.
fn expect_reply(id: WorkerId, replies_so_far: u64) {
    let check = move |pool: &mut Pool| {
        if let Some(connection) = pool.workers.get(&id)
            && connection.replies == replies_so_far
        {
            pool.replace_lost_worker(id);
        }
    };
    // The second wait lets a reply through that was only held up by a busy page.
    after(LONGEST_SILENCE, move || after(GRACE, move || update(check)));
}

/// Passes a worker's messages and errors on to the pool.
fn listen_to(worker: &Worker, id: WorkerId) {
    let on_message = Closure::<dyn Fn(_)>::new(move |event: MessageEvent| {
        update(|pool| pool.receive(id, &event));
    });
    let on_error = Closure::<dyn Fn(_)>::new(move |event: Event| {
        event.prevent_default();
        update(|pool| pool.replace_lost_worker(id));
    });
    worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
}

impl Pool {
    /// False where the browser allows none, or none could start.
    pub fn has_workers(&self) -> bool {
        !self.workers.is_empty()
    }

    /// Queues a job behind those that are there.
    pub fn add_job(&mut self, job: PendingJob) -> JobId {
        for _ in 0..std::mem::take(&mut self.yet_to_start) {
            self.add_worker();
        }
        let id = self.new_id();
        self.jobs.insert(id, job);
        id
    }

    /// Takes a job out, finished or not. A worker that does not soon leave it is replaced.
    pub fn remove_job(&mut self, job: JobId) {
        let grace = match self.jobs.remove(&job) {
            Some(removed) if removed.keeps_lives => GRACE_WITH_LIVES,
            _ => GRACE,
        };
        for connection in self.workers.values_mut() {
            connection.forget(job);
        }
        after(grace, move || update(|pool| pool.replace_workers_on(job)));
    }

    fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    fn add_worker(&mut self) {
        let Some(spawn_worker) = &self.spawn_worker else {
            return;
        };
        let Ok(worker) = spawn_worker.call0(&JsValue::NULL) else {
            return;
        };
        let worker: Worker = worker.unchecked_into();
        let id = self.new_id();
        listen_to(&worker, id);
        self.workers.insert(id, Connection::new(worker));
        expect_reply(id, 0);
    }

    /// Ends a worker, and puts its chunks back. Only one that had started gets a successor.
    fn replace_worker(&mut self, id: WorkerId) -> Option<Connection> {
        let ended = self.workers.remove(&id)?;
        ended.worker.terminate();
        for task in ended.queue.iter().rev() {
            if let Some(job) = self.jobs.get_mut(&task.job) {
                job.waiting.push_front(task.chunk);
            }
        }
        if ended.has_started() {
            self.add_worker();
        }
        Some(ended)
    }

    fn replace_workers_on(&mut self, job: JobId) {
        let mut stuck = Vec::new();
        for (&id, connection) in &self.workers {
            if connection.is_working_on(job) {
                stuck.push(id);
            }
        }
        for id in stuck {
            self.replace_worker(id);
        }
    }

    /// Replaces a worker that died, and counts that against the job that it was on.
    fn replace_lost_worker(&mut self, id: WorkerId) {
        let Some(lost) = self.replace_worker(id) else {
            return;
        };
        if let Some(task) = lost.queue.front()
            && let Some(job) = self.jobs.get_mut(&task.job)
        {
            job.workers_lost += 1;
        }
        if lost.has_started()
            && let Some(tell) = &self.tell_user
        {
            tell("A background worker stopped and was replaced. Its work is being done again.");
        }
        for job in self.jobs.values_mut() {
            job.wake();
        }
    }

    /// Takes in a worker's reply.
    fn receive(&mut self, id: WorkerId, event: &MessageEvent) {
        let Some(connection) = self.workers.get_mut(&id) else {
            return;
        };
        let Some(reply) = decode::<Reply>(event) else {
            return;
        };
        connection.replies += 1;
        let Some(&task) = connection.queue.front() else {
            return;
        };
        if matches!(reply.header, Reply::Done) {
            connection.queue.pop_front();
        }
        let Some(job) = self.jobs.get_mut(&task.job) else {
            return;
        };
        match reply.header {
            Reply::Alive => return,
            Reply::Progress(share) => job.progress = share,
            Reply::Done => {
                if let Some(bytes) = reply.bytes {
                    job.done.insert(task.chunk, bytes);
                }
            }
        }
        job.wake();
    }

    /// Fills the workers' queues evenly: each gets a first chunk before any gets a second.
    fn dispatch(&mut self) {
        let deepest = self.jobs.values().map(|job| job.queue_depth).max();
        let of = self.workers.len();
        for depth in 0..deepest.unwrap_or(0) {
            for (place, (&id, connection)) in self.workers.iter_mut().enumerate() {
                if !connection.has_started() || connection.queue.len() != depth {
                    continue;
                }
                let was_idle = depth == 0;
                let was_sent = connection.send_next_chunk(Seat { place, of }, &mut self.jobs);
                if was_idle && was_sent {
                    expect_reply(id, connection.replies);
                }
            }
        }
    }
}
