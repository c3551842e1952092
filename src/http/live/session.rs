//! One stream, from its `start` to its stored assessment.

use std::time::Duration;

use tokio::sync::OwnedSemaphorePermit;
use tokio::time::{Instant, sleep, timeout, timeout_at};
use tokio_tungstenite::tungstenite::protocol::frame::coding::CloseCode;

use super::handshake::Visitor;
use super::messages::Start;
use super::places::Place;
use super::samples::{Framing, Order};
use super::socket::{Failure, Incoming, Socket};
use super::{ServerMessage, StreamError};
use crate::formats::ReadError;
use crate::http::error::{ApiError, Problem};
use crate::http::presentation::{Language, Presentation};
use crate::http::upload::{Assessed, Brief, Choices};
use crate::http::{Shared, metrics};
use crate::live::Stream;
use crate::store::{Caller, Labels, StoredAssessment};

/// A longer message is read on a worker.
const SMALL_MESSAGE_BYTES: usize = 32 << 10;
/// A stream that is further ahead of the clock has nobody waiting at the bedside.
const REAL_TIME_LEAD_S: f64 = 3.0;
/// How long a client has to take its assessment and close, and to take any other ending.
const LONG_FAREWELL: Duration = Duration::from_secs(60);
const SHORT_FAREWELL: Duration = Duration::from_secs(2);

pub(super) async fn run(
    service: Shared,
    mut socket: Socket,
    mut visitor: Visitor,
    lobby: OwnedSemaphorePermit,
) {
    let mut lobby = Some(lobby);
    let following = async {
        let session = Session::start(&service, &mut socket, &mut visitor).await?;
        lobby = None;
        session.follow(&mut socket).await
    };
    let outcome = match service.stopping.run_until_cancelled(following).await {
        Some(Ok(session)) => session.store(&visitor).await.map_err(Failure::Problem),
        Some(Err(failure)) => Err(failure),
        None => Err(ApiError::ShuttingDown.into()),
    };
    let (last_word, close_code, ending) = match outcome {
        Ok(stored) => {
            let assessment = Box::new(stored);
            (
                Some(ServerMessage::Assessment { assessment }),
                CloseCode::Normal,
                "assessment",
            )
        }
        Err(Failure::ClientLeft) => (None, CloseCode::Normal, "client_left"),
        Err(Failure::Problem(error)) => {
            let (problem, code) = (Problem::from(&error), error.status_and_code().1);
            metrics::count_problem(code);
            (
                Some(ServerMessage::Problem { problem }),
                close_code(&error),
                code,
            )
        }
    };
    let client = visitor.caller.as_ref().map(|caller| caller.client.name());
    let client = client.filter(|name| !name.is_empty());
    tracing::info!(client, ending, "stream");

    let patience = match last_word {
        Some(ServerMessage::Assessment { .. }) => LONG_FAREWELL,
        _ => SHORT_FAREWELL,
    };
    let farewell = async {
        if let Some(message) = &last_word {
            let _ = socket.send(message).await;
        }
        socket.close(close_code).await;
    };
    tokio::select! {
        _ = timeout(patience, farewell) => {}
        () = async { service.stopping.cancelled().await; sleep(SHORT_FAREWELL).await } => {}
    }
}

fn close_code(error: &ApiError) -> CloseCode {
    match (error, error.status_and_code().0.as_u16()) {
        (ApiError::ShuttingDown, _) => CloseCode::Restart,
        (_, 429 | 503) => CloseCode::Again,
        (_, 413) => CloseCode::Size,
        (_, 500) => CloseCode::Error,
        _ => CloseCode::Policy,
    }
}

struct Session {
    pace: Pace,
    /// It travels to a worker and back.
    stream: Box<Stream>,
    framing: Framing,
    caller: Caller,
    labels: Labels,
    presentation: Presentation,
    _place: Place,
}

/// A stream's way to the workers, which depends on whether it keeps to real time.
struct Pace {
    service: Shared,
    started: Instant,
    signal_s: f64,
}

impl Pace {
    async fn on_a_worker<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, ApiError> + Send + 'static,
    ) -> Result<T, ApiError> {
        if self.signal_s < self.started.elapsed().as_secs_f64() + REAL_TIME_LEAD_S {
            return self.service.workers.run_urgently(work).await;
        }
        let _turn = self.service.streams.hurried.acquire().await;
        self.service.workers.run_in_turn(work).await
    }
}

impl Session {
    async fn start(
        service: &Shared,
        socket: &mut Socket,
        visitor: &mut Visitor,
    ) -> Result<Self, Failure> {
        let limit = service.settings.live.stream_start_timeout;
        let first = timeout(limit, socket.receive()).await;
        let Incoming::Text(json) = first.map_err(|_| StreamError::StartTimeout(limit))?? else {
            return Err(Start::missing().into());
        };
        let Start {
            token,
            mut parameters,
        } = Start::read(&json)?;
        visitor.credential = visitor.credential.take().or(token);
        let caller = visitor.admit(service).await?;
        let accept_language = visitor.accept_language.as_ref();
        let wording =
            Language::take(&mut parameters)?.wording(&service.catalogues, accept_language);
        let choices = Choices::take(parameters)?;

        let service = service.clone();
        let workers = service.clone();
        let open = move || {
            let Brief {
                hints,
                gate,
                options,
                labels,
            } = choices.brief(&service, &caller)?;
            let framing = Framing::of(hints)?;
            let stream = Stream::new(&gate, framing.rate_hz, &framing.leads(), &options);
            Ok(Self {
                stream: Box::new(stream.map_err(ReadError::from)?),
                _place: service.streams.admit(&caller, framing.rate_hz)?,
                presentation: Presentation::new(wording, options.indices),
                pace: Pace {
                    service,
                    started: Instant::now(),
                    signal_s: 0.0,
                },
                framing,
                caller,
                labels,
            })
        };
        Ok(workers.workers.run_urgently(open).await?)
    }

    /// Until the stream has its capture, or the client asks for one. The next message is not read
    /// before the last is worked off, which slows a hasty client down.
    async fn follow(mut self, socket: &mut Socket) -> Result<Self, Failure> {
        let limit = self.pace.service.settings.live.stream_idle_timeout;
        let mut deadline = Instant::now() + limit;
        while self.stream.capture().is_none() {
            let message = timeout_at(deadline, socket.receive()).await;
            let message = message.map_err(|_| StreamError::Silence(limit))??;
            let Order::Push(samples_mv) = self.read(message).await? else {
                break;
            };
            let signal_s = self.pace.signal_s;
            self = self.push(&samples_mv, socket).await?;
            if self.pace.signal_s > signal_s {
                deadline = Instant::now() + limit;
            }
        }
        Ok(self)
    }

    async fn read(&self, message: Incoming) -> Result<Order, ApiError> {
        match &message {
            Incoming::Text(json) if json.len() > SMALL_MESSAGE_BYTES => {
                let framing = self.framing.clone();
                self.pace.on_a_worker(move || framing.read(&message)).await
            }
            _ => self.framing.read(&message),
        }
    }

    /// Each status is a job of its own, so that a long message holds no worker for long.
    async fn push(mut self, mut samples_mv: &[f64], socket: &mut Socket) -> Result<Self, Failure> {
        while self.stream.capture().is_none()
            && let Some(step) = samples_mv.split_off(..self.stream.samples_until_status())
        {
            let (mut stream, step) = (self.stream, step.to_vec());
            let wording = self.presentation.wording.clone();
            let advance = move || {
                let statuses = stream.push(&step).map_err(ReadError::from)?;
                let reworded = statuses.into_iter().map(|it| it.reworded(&wording));
                Ok((stream, reworded.collect::<Vec<_>>()))
            };
            let statuses;
            (self.stream, statuses) = self.pace.on_a_worker(advance).await?;
            for status in statuses {
                self.pace.signal_s = status.time_s;
                socket.send(&ServerMessage::Status(status)).await?;
            }
        }
        if self.stream.capture().is_none() {
            // Too few to complete a status, so they are only put by.
            self.stream.push(samples_mv).map_err(ReadError::from)?;
        }
        Ok(self)
    }

    async fn store(self, visitor: &Visitor) -> Result<StoredAssessment, ApiError> {
        let service = &self.pace.service;
        // A stream can last for minutes, in which its credential may have been revoked.
        service.identify(visitor.credential.as_deref()).await?;
        let (shared, mut stream) = (service.clone(), self.stream);
        let assess = move || {
            let capture = stream.finish().map_err(ReadError::from)?.clone();
            let assessed = Assessed {
                recording: capture.recording,
                assessment: capture.assessment,
                labels: self.labels,
                presentation: self.presentation,
            };
            assessed.into_record(&shared, &self.caller, None)
        };
        let kept = self.pace.on_a_worker(assess).await?.save(service).await?;
        Ok(kept.presentation.apply(kept.stored))
    }
}
