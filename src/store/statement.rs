//! SQL text with its bound values.

use std::fmt::Write;

use sqlx::any::AnyArguments;
use sqlx::query::Query;
use sqlx::{Any, Arguments, AssertSqlSafe, Encode, Type};

/// A statement under construction. Only literals can become SQL; everything else is bound.
///
/// sqlx's own builder writes `?` for its `Any` driver, which PostgreSQL does not take.
#[must_use]
pub(super) struct Statement {
    text: String,
    values: AnyArguments,
}

impl Statement {
    pub fn new(sql: &'static str) -> Self {
        Self {
            text: sql.to_owned(),
            values: AnyArguments::default(),
        }
    }

    pub fn sql(mut self, sql: &'static str) -> Self {
        self.text.push_str(sql);
        self
    }

    /// Appends `sql`, then a placeholder for `value`.
    pub fn bind<'v>(self, sql: &'static str, value: impl Encode<'v, Any> + Type<Any>) -> Self {
        let mut this = self.sql(sql);
        this.values
            .add(value)
            .expect("text, integers and bytes always encode");
        let _ = write!(this.text, "${}", this.values.len());
        this
    }

    /// Like [`Self::bind`], but appends nothing when there is no value.
    pub fn bind_some<'v>(
        self,
        sql: &'static str,
        value: Option<impl Encode<'v, Any> + Type<Any>>,
    ) -> Self {
        match value {
            Some(value) => self.bind(sql, value),
            None => self,
        }
    }

    pub fn into_query(self) -> Query<'static, Any, AnyArguments> {
        sqlx::query_with(AssertSqlSafe(self.text), self.values)
    }
}
