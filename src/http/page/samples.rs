//! Synthetic recordings, as the API's JSON, for trying the page without a device.

use std::sync::OnceLock;

use axum::Router;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use super::file::{File, Lifetime};
use crate::formats::json;
use crate::synth::{Fault, Heart};

const SEED: u64 = 1;

static SAMPLES: [Sample; 4] = [
    Sample::new("clean", None),
    Sample::new("loose-electrode", Some(Fault::LooseElectrode)),
    Sample::new("muscle-noise", Some(Fault::MuscleNoise)),
    Sample::new("swapped-arms", Some(Fault::SwappedArms)),
];

struct Sample {
    name: &'static str,
    fault: Option<Fault>,
    /// Made on first use, so that it costs neither start-up time nor work on each request.
    file: OnceLock<File>,
}

impl Sample {
    const fn new(name: &'static str, fault: Option<Fault>) -> Self {
        Self {
            name,
            fault,
            file: OnceLock::new(),
        }
    }

    fn synthesise(&self) -> File {
        let heart = Heart {
            seed: SEED,
            ..Heart::default()
        };
        let recording = match self.fault {
            Some(fault) => fault.apply(&heart.record(), SEED),
            None => heart.record(),
        };
        let mut bytes = Vec::new();
        json::write(&mut bytes, recording.sample_rate_hz(), recording.leads())
            .expect("writing to memory cannot fail");
        File::new("application/json", bytes)
    }

    async fn respond(&'static self, request: HeaderMap) -> Response {
        let file = || self.file.get_or_init(|| self.synthesise());
        tokio::task::spawn_blocking(move || file().respond(&request, Lifetime::UntilChanged))
            .await
            .unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
    }
}

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    SAMPLES.iter().fold(Router::new(), |router, sample| {
        let path = format!("/samples/{}.json", sample.name);
        router.route(&path, get(move |request| sample.respond(request)))
    })
}
