//! The threads that parse, assess and draw, behind a bounded queue.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::{mpsc, oneshot};

use super::error::ApiError;

const QUEUE_FULL: ApiError = ApiError::Overloaded("its queue is full");
/// As much as the main thread has, so that a file which the command line reads is read here too.
const STACK_BYTES: usize = 8 << 20;
/// After this many urgent jobs in a row, one from the queue goes first.
const URGENT_RUN: u8 = 16;

type Job = Box<dyn FnOnce() + Send>;

pub(super) struct Workers {
    queue: mpsc::Sender<Job>,
    /// Each open stream has one job at most, which bounds this.
    urgent: mpsc::UnboundedSender<Job>,
}

/// The workers' end of both.
struct Jobs {
    queue: mpsc::Receiver<Job>,
    urgent: mpsc::UnboundedReceiver<Job>,
    urgent_run: u8,
}

impl Jobs {
    async fn next(&mut self) -> Option<Job> {
        if self.urgent_run == URGENT_RUN {
            self.urgent_run = 0;
            if let Ok(job) = self.queue.try_recv() {
                return Some(job);
            }
        }
        let (job, urgent_run) = tokio::select! {
            biased;
            job = self.urgent.recv() => (job, self.urgent_run + 1),
            job = self.queue.recv() => (job, 0),
        };
        self.urgent_run = urgent_run;
        job
    }
}

impl Workers {
    pub fn start(threads: usize, queue_length: usize) -> io::Result<Self> {
        let (queue, queued_jobs) = mpsc::channel(queue_length);
        let (urgent, urgent_jobs) = mpsc::unbounded_channel();
        let jobs = Arc::new(Mutex::new(Jobs {
            queue: queued_jobs,
            urgent: urgent_jobs,
            urgent_run: 0,
        }));
        for _ in 0..threads {
            let (jobs, runtime) = (Arc::clone(&jobs), tokio::runtime::Handle::current());
            let next = move || {
                let mut jobs = jobs.lock().unwrap_or_else(PoisonError::into_inner);
                runtime.block_on(jobs.next())
            };
            let thread = std::thread::Builder::new()
                .name("worker".into())
                .stack_size(STACK_BYTES);
            thread.spawn(move || {
                while let Some(job) = next() {
                    // A panic drops the job's reply, which fails its request and no other.
                    let _ = catch_unwind(AssertUnwindSafe(job));
                }
            })?;
        }
        Ok(Self { queue, urgent })
    }

    /// Jobs that wait for a thread.
    pub fn queue_depth(&self) -> usize {
        self.queue.max_capacity() - self.queue.capacity()
    }

    /// Fails if a job would be refused now, to spare its client the upload.
    pub fn check_room(&self) -> Result<(), ApiError> {
        if self.queue.capacity() == 0 {
            Err(QUEUE_FULL)
        } else {
            Ok(())
        }
    }

    /// Runs `work` on a worker, or refuses at once if the queue is full.
    ///
    /// If this future is dropped before the work starts, as when its client leaves, it never does.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, ApiError> + Send + 'static,
    ) -> Result<T, ApiError> {
        let (job, outcome) = job(work);
        self.queue.try_send(job).map_err(|_| QUEUE_FULL)?;
        outcome.await
    }

    /// The same, but it waits for room in the queue.
    pub async fn run_in_turn<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, ApiError> + Send + 'static,
    ) -> Result<T, ApiError> {
        let (job, outcome) = job(work);
        let _ = self.queue.send(job).await;
        outcome.await
    }

    /// The same, ahead of the queue: for a short job that someone at the bedside is waiting for.
    pub async fn run_urgently<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, ApiError> + Send + 'static,
    ) -> Result<T, ApiError> {
        let (job, outcome) = job(work);
        let _ = self.urgent.send(job);
        outcome.await
    }
}

/// The outcome is an error if the job panics or is dropped.
fn job<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, ApiError> + Send + 'static,
) -> (Job, impl Future<Output = Result<T, ApiError>>) {
    let (reply, outcome) = oneshot::channel();
    let span = tracing::Span::current();
    let job = Box::new(move || {
        if !reply.is_closed() {
            let _ = reply.send(span.in_scope(work));
        }
    });
    (job, async {
        outcome.await.map_err(|_| ApiError::Internal)?
    })
}

#[cfg(test)]
mod tests {
    use std::pin::Pin;
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
    use std::task::{Context, Waker};

    use super::*;

    /// Polls `run` once, which queues its job.
    fn queued<F: Future>(run: F) -> Pin<Box<F>> {
        let mut run = Box::pin(run);
        assert!(
            run.as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        );
        run
    }

    #[tokio::test]
    async fn a_panic_costs_one_job() {
        let workers = Workers::start(1, 1).unwrap();
        let failed = workers.run::<()>(|| panic!("on purpose")).await;
        assert!(matches!(failed, Err(ApiError::Internal)));
        assert_eq!(workers.run(|| Ok(7)).await.unwrap(), 7);
    }

    #[tokio::test]
    async fn urgent_jobs_go_first_and_do_not_starve_the_queue() {
        static STEP: Barrier = Barrier::new(2);
        static DONE: AtomicU8 = AtomicU8::new(0);
        let count = || Ok(DONE.fetch_add(1, Ordering::SeqCst));
        let workers = Workers::start(1, 1).unwrap();
        let _running = queued(workers.run(|| Ok([STEP.wait(), STEP.wait()])));
        STEP.wait();
        let upload = queued(workers.run(count));
        let urgent = (0..2 * URGENT_RUN).map(|_| queued(workers.run_urgently(count)));
        let _urgent: Vec<_> = urgent.collect();
        STEP.wait();
        assert_eq!(upload.await.unwrap(), URGENT_RUN);
    }

    #[tokio::test]
    async fn a_full_queue_refuses_and_abandoned_work_is_dropped() {
        static STEP: Barrier = Barrier::new(2);
        static RAN: AtomicBool = AtomicBool::new(false);
        let workers = Workers::start(1, 2).unwrap();
        let running = queued(workers.run(|| Ok([STEP.wait(), STEP.wait()])));
        STEP.wait();
        let abandoned = queued(workers.run(|| Ok(RAN.swap(true, Ordering::SeqCst))));
        let last = queued(workers.run(|| Ok(())));

        assert_eq!(workers.queue_depth(), 2);
        assert!(workers.check_room().is_err());
        assert!(matches!(
            workers.run(|| Ok(())).await,
            Err(ApiError::Overloaded(_))
        ));

        drop(abandoned);
        STEP.wait();
        running.await.unwrap();
        last.await.unwrap();
        assert!(!RAN.load(Ordering::SeqCst));
    }
}
