//! The router of `/v1`, which takes no route without the right that it needs.

use axum::middleware::from_fn_with_state;
use utoipa_axum::router::{OpenApiRouter, UtoipaMethodRouter};

use crate::http::access::Right;
use crate::http::{Shared, middleware, openapi};

pub(super) struct Guarded<'a> {
    service: Option<&'a Shared>,
    router: OpenApiRouter<Shared>,
}

impl<'a> Guarded<'a> {
    pub fn new(service: Option<&'a Shared>) -> Self {
        Self {
            service,
            router: OpenApiRouter::new(),
        }
    }

    pub fn route(
        self,
        right: Right,
        (schemas, paths, handler): UtoipaMethodRouter<Shared>,
    ) -> Self {
        let guarded = self.service.map(|service| {
            handler.route_layer(from_fn_with_state(
                (service.clone(), right),
                middleware::guard,
            ))
        });
        self.self_guarding_route(right, (schemas, paths, guarded.unwrap_or_default()))
    }

    /// For a handler that must itself call `identify` and `authorise`, since its credential may
    /// come later than the request's headers.
    pub fn self_guarding_route(
        mut self,
        right: Right,
        mut route: UtoipaMethodRouter<Shared>,
    ) -> Self {
        for operation in route.1.paths.values_mut().flat_map(openapi::operations) {
            let need = format!("It needs the right to {}.", right.act());
            let paragraphs = operation.description.take().into_iter().chain([need]);
            operation.description = Some(paragraphs.collect::<Vec<_>>().join("\n\n"));
        }
        self.router = self.router.routes(route);
        self
    }

    pub fn finish(self) -> OpenApiRouter<Shared> {
        self.router
    }
}
