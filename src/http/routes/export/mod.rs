//! The list as CSV, a page at a time.

mod sheet;

use axum::Extension;
use axum::body::Body;
use axum::extract::State;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::IntoResponse;
use futures_util::{StreamExt, stream};

use super::selection::{MAX_LIMIT, Zone, filter};
use crate::http::Shared;
use crate::http::error::ApiError;
use crate::http::parameters::Parameters;
use crate::store::{Caller, Cursor, Filter};
use sheet::{Delimiter, Sheet};

/// Export assessments as CSV
///
/// Every assessment that the filters keep, newest first, for a spreadsheet. If the database fails
/// on the way, the connection is cut, so a download that ends well is whole.
#[utoipa::path(
    get, path = "/v1/assessments.csv", tag = "assessments",
    params(Filter, Zone, ("delimiter" = inline(Option<Delimiter>), Query,
        description = "`semicolon` also writes decimal commas, as spreadsheets in much of Europe and South America expect.")),
    responses((status = 200, description = "A row for each assessment.", body = String, content_type = "text/csv")),
)]
pub(super) async fn export_assessments(
    State(service): State<Shared>,
    Extension(caller): Extension<Caller>,
    mut given: Parameters,
) -> Result<impl IntoResponse, ApiError> {
    let delimiter = given.variant("delimiter")?.unwrap_or_default();
    let (filter, Zone { time_zone }) = filter(given)?;
    let export = Export {
        service,
        caller,
        filter,
        sheet: Sheet {
            delimiter,
            time_zone,
        },
    };
    // Before the headers, so that a database that is down is a 503.
    let (first_page, next) = export.page(None).await?;
    let start = [export.sheet.heading(), first_page].concat();
    // No connection is held between pages, so a slow reader costs the database nothing.
    let rest = stream::try_unfold((export, next), async |(export, cursor)| {
        let Some(cursor) = cursor else {
            return Ok::<_, ApiError>(None);
        };
        let (page, next) = export.page(Some(cursor)).await?;
        Ok(Some((page, (export, next))))
    });
    let headers = [
        (CONTENT_TYPE, "text/csv; charset=utf-8"),
        (
            CONTENT_DISPOSITION,
            r#"attachment; filename="assessments.csv""#,
        ),
    ];
    Ok((
        headers,
        Body::from_stream(stream::iter([Ok(start)]).chain(rest)),
    ))
}

struct Export {
    service: Shared,
    caller: Caller,
    filter: Filter,
    sheet: Sheet,
}

impl Export {
    async fn page(&self, cursor: Option<Cursor>) -> Result<(Vec<u8>, Option<Cursor>), ApiError> {
        let store = &self.service.store;
        let (assessments, next) = store
            .list(&self.caller, &self.filter, cursor, MAX_LIMIT)
            .await?;
        Ok((self.sheet.rows(&assessments), next))
    }
}
