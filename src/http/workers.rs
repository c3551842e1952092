//! The threads that parse, assess and draw, behind a bounded queue.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::{mpsc, oneshot};

use super::error::ApiError;

const QUEUE_FULL: ApiError = ApiError::Overloaded("its queue is full");
/// As much as the main thread has, so that a file which the command line reads is read here too.
const STACK_BYTES: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

pub(super) struct Workers {
    queue: mpsc::Sender<Job>,
}

impl Workers {
    pub fn start(threads: usize, queue_length: usize) -> io::Result<Self> {
        let (queue, jobs) = mpsc::channel::<Job>(queue_length);
        let jobs = Arc::new(Mutex::new(jobs));
        for _ in 0..threads {
            let jobs = Arc::clone(&jobs);
            let next = move || {
                jobs.lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .blocking_recv()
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
        Ok(Self { queue })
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
        let (reply, outcome) = oneshot::channel();
        let span = tracing::Span::current();
        let job = Box::new(move || {
            if !reply.is_closed() {
                let _ = reply.send(span.in_scope(work));
            }
        });
        self.queue.try_send(job).map_err(|_| QUEUE_FULL)?;
        outcome.await.map_err(|_| ApiError::Internal)?
    }
}

#[cfg(test)]
mod tests {
    use std::pin::Pin;
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicBool, Ordering};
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
