//! The page's end of one worker.

use std::collections::{BTreeMap, VecDeque};

use web_sys::Worker;

use super::message::{JobId, Request, encode};
use super::pending::{PendingJob, Seat};

/// A chunk of a job that a worker has been given.
#[derive(Clone, Copy)]
pub struct Task {
    pub job: JobId,
    pub chunk: usize,
}

/// A worker, and what it has been sent.
pub struct Connection {
    pub worker: Worker,
    /// How many messages it has sent.
    pub replies: u64,
    /// Its unfinished tasks, with the one in progress first.
    pub queue: VecDeque<Task>,
    /// The jobs whose bytes it holds.
    loaded: Vec<JobId>,
}

impl Connection {
    /// To a worker that has yet to start.
    pub fn new(worker: Worker) -> Self {
        Self {
            worker,
            replies: 0,
            queue: VecDeque::new(),
            loaded: Vec::new(),
        }
    }

    /// Whether the worker has ever been heard from.
    pub fn has_started(&self) -> bool {
        self.replies > 0
    }

    /// Whether it still has a chunk of this job to finish.
    pub fn is_working_on(&self, job: JobId) -> bool {
        self.queue.iter().any(|task| task.job == job)
    }

    /// Sends it the next chunk of the oldest job that it may take. False if there is none.
    pub fn send_next_chunk(&mut self, seat: Seat, jobs: &mut BTreeMap<JobId, PendingJob>) -> bool {
        // Only the same job queues behind a chunk, since another's might take minutes.
        let in_progress = self.queue.front().map(|task| task.job);
        for (&job, pending) in jobs {
            let may_follow = in_progress.is_none_or(|current| current == job);
            if !may_follow || pending.has_failed() || self.queue.len() >= pending.queue_depth {
                continue;
            }
            if let Some(chunk) = pending.take_chunk(seat) {
                self.send(Task { job, chunk }, pending);
                return true;
            }
        }
        false
    }

    fn send(&mut self, task: Task, pending: &PendingJob) {
        let mut bytes = None;
        if !self.loaded.contains(&task.job) {
            self.loaded.push(task.job);
            bytes = Some(&pending.bytes);
        }
        self.queue.push_back(task);
        let request = Request::Work {
            job: task.job,
            kind: pending.kind.into(),
            chunk: task.chunk,
        };
        let _ = self.worker.post_message(&encode(&request, bytes));
    }

    /// Lets the worker free a job, if it holds it.
    pub fn forget(&mut self, job: JobId) {
        if self.loaded.contains(&job) {
            self.loaded.retain(|&loaded| loaded != job);
            let request = Request::Forget { job };
            let _ = self.worker.post_message(&encode(&request, None));
        }
    }
}
