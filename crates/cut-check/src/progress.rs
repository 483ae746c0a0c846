//! Tells the caller how far the check has come.

use std::ops::Range;
use std::sync::Mutex;

/// A stage of the check, which fills a range of the fractions from 0 to 1.
pub(crate) struct Progress<'a> {
    report: &'a (dyn Fn(f64) + Sync),
    range: Range<f64>,
    /// The share of this stage that is done. The lock keeps the threads' reports in order.
    done: Mutex<f64>,
}

impl<'a> Progress<'a> {
    pub(crate) const fn new(report: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { report, range: 0.0..1.0, done: Mutex::new(0.0) }
    }

    /// The next `share` of this stage, as a stage of its own.
    pub(crate) fn stage(&self, share: f64) -> Self {
        let mut range = self.range.clone();
        if let Ok(mut done) = self.done.lock() {
            range = self.fraction(*done)..self.fraction(*done + share);
            *done += share;
        }
        Self { range, ..Self::new(self.report) }
    }

    /// Reports that another `share` of this stage is done.
    pub(crate) fn advance(&self, share: f64) {
        if let Ok(mut done) = self.done.lock() {
            *done += share;
            (self.report)(self.fraction(*done));
        }
    }

    fn fraction(&self, done: f64) -> f64 {
        (self.range.start + (self.range.end - self.range.start) * done).min(self.range.end)
    }
}
