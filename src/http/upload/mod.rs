//! From a request's body to an assessment.

mod admission;
mod choices;
mod form;
mod gzip;
pub(super) mod schemas;
mod submission;

use axum::Extension;
use axum::extract::{FromRequest, FromRequestParts, Request};
use axum::http::HeaderValue;
use axum::http::header::CONTENT_TYPE;

pub(super) use admission::Admission;
pub(super) use choices::Choices;
pub(super) use submission::{Assessed, Submission};

use super::error::ApiError;
use super::middleware::Stopwatch;
use super::parameters::Parameters;
use super::{Shared, body};
use admission::Permit;
use form::File;

/// A body that was admitted and has arrived, not yet looked at.
pub(super) struct Upload {
    service: Shared,
    stopwatch: Stopwatch,
    permit: Permit,
    parameters: Parameters,
    content_type: Option<HeaderValue>,
    is_declared_gzip: bool,
    body: Vec<u8>,
}

impl FromRequest<Shared> for Upload {
    type Rejection = ApiError;

    async fn from_request(request: Request, service: &Shared) -> Result<Self, ApiError> {
        let (mut parts, body) = request.into_parts();
        let settings = &service.settings;
        let Extension(stopwatch) = (Extension::<Stopwatch>::from_request_parts(&mut parts, &())
            .await)
            .map_err(|_| ApiError::Internal)?;
        let parameters = Parameters::from_request_parts(&mut parts, &()).await?;
        let is_declared_gzip = gzip::is_declared(&parts.headers)?;
        let length = body::declared_length(&body, settings.max_body)?;

        service.workers.check_room()?;
        let mut permit = service.admission.admit(length)?;
        let reserve = |bytes| permit.reserve(bytes);
        let body = body::receive(body, settings.max_body, settings.body_timeout, reserve).await?;
        stopwatch.lap("receive");
        Ok(Self {
            service: service.clone(),
            stopwatch,
            permit,
            parameters,
            content_type: parts.headers.remove(CONTENT_TYPE),
            is_declared_gzip,
            body,
        })
    }
}

impl Upload {
    /// On a worker, unpacks the upload and hands it to `work`.
    ///
    /// The permit travels with the job, so that a client who leaves frees nothing while its bytes
    /// are still held. It comes back with the result, to cover the rest of the request.
    pub async fn process<T: Send + 'static>(
        self,
        work: impl FnOnce(Submission) -> Result<T, ApiError> + Send + 'static,
    ) -> Result<(T, Permit), ApiError> {
        let service = self.service.clone();
        let job = move || {
            self.stopwatch.lap("queue");
            let (submission, permit) = self.unpack()?;
            Ok((work(submission)?, permit))
        };
        service.workers.run(job).await
    }

    fn unpack(mut self) -> Result<(Submission, Permit), ApiError> {
        if self.is_declared_gzip || gzip::is_gzip(&self.body) {
            self.body = gzip::unpack(&self.body, self.service.settings.max_body, &mut self.permit)?;
        }
        let form_type = self
            .content_type
            .filter(|content_type| form::is_form(content_type, &self.body));
        let files = match form_type {
            Some(content_type) => form::read(content_type, self.body, &mut self.parameters)?,
            None => vec![File {
                name: None,
                bytes: self.body.into(),
            }],
        };
        let submission = Submission {
            service: self.service,
            stopwatch: self.stopwatch,
            parameters: self.parameters,
            files,
        };
        Ok((submission, self.permit))
    }
}
