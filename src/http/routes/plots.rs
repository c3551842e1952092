//! The drawn ECG.

use axum::Extension;
use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};

use super::AssessmentPath;
use crate::http::Shared;
use crate::http::error::ApiError;
use crate::http::middleware::Stopwatch;
use crate::http::upload::schemas::{EcgFile, EcgForm, JsonRecording};
use crate::http::upload::{Choices, Upload};
use crate::report;
use crate::store::Client;

/// Draw a recording
///
/// Twelve leads on ECG paper at 25 mm/s and 10 mm/mV, with the faults marked and the verdict. It
/// takes what an assessment takes, and stores nothing.
#[utoipa::path(
    post, path = "/v1/plots", tag = "plots", params(Choices),
    request_body(content(
        (JsonRecording = "application/json"),
        (EcgForm = "multipart/form-data"),
        (EcgFile = "application/octet-stream"),
    )),
    responses((status = 200, description = "The plot.", body = String, content_type = "image/svg+xml")),
)]
pub(super) async fn create_plot(
    Extension(stopwatch): Extension<Stopwatch>,
    upload: Upload,
) -> Result<Response, ApiError> {
    let job = upload.process(|submission| {
        let assessed = submission.assess()?;
        Ok(report::svg(&assessed.recording, &assessed.assessment))
    });
    let (svg, _permit) = job.await?;
    Ok(drawn(svg, &stopwatch))
}

/// Draw a stored assessment
///
/// Only a server that keeps waveforms can: see the assessment's `has_waveform`.
#[utoipa::path(
    get, path = "/v1/assessments/{id}/plot", tag = "plots", params(AssessmentPath),
    responses(
        (status = 200, description = "The plot.", body = String, content_type = "image/svg+xml"),
        (status = 404, description = "`not_found`, or `waveform_not_kept` if the samples were not stored."),
    ),
)]
pub(super) async fn get_plot(
    State(service): State<Shared>,
    Extension(client): Extension<Client>,
    Extension(stopwatch): Extension<Stopwatch>,
    AssessmentPath { id }: AssessmentPath,
) -> Result<Response, ApiError> {
    // A waveform takes as much memory as an upload, so it counts as one.
    let mut permit = service.admission.admit(0)?;
    let stored = service
        .store
        .get(&client, id)
        .await?
        .ok_or(ApiError::NoSuchAssessment)?;
    let waveform = service
        .store
        .waveform(&client, id)
        .await?
        .ok_or(ApiError::WaveformNotKept)?;
    permit.reserve(waveform.packed_bytes())?;
    stopwatch.lap("store");
    let draw = move || {
        let _permit = permit;
        Ok(report::svg(
            &waveform.recording()?,
            &stored.document.assessment()?,
        ))
    };
    Ok(drawn(service.workers.run(draw).await?, &stopwatch))
}

fn drawn(svg: String, stopwatch: &Stopwatch) -> Response {
    stopwatch.lap("draw");
    ([(CONTENT_TYPE, "image/svg+xml")], svg).into_response()
}
