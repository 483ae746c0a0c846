/// How to read a program.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    pub(super) stock_top: f64,
    pub(super) skips_unknown_lines: bool,
}

impl ReadOptions {
    /// Sets the height of the stock's top in the program's coordinates, in mm. The default is 0.
    /// It shifts nothing: it tells which moves from an unknown place are clear of the stock.
    #[must_use]
    pub const fn with_stock_top(self, stock_top: f64) -> Self {
        Self { stock_top, ..self }
    }

    /// Reads on past a line that is not modelled, where the default is to refuse the program.
    ///
    /// Each such line gives a [`Warning::UnreadLine`](crate::Warning::UnreadLine). It is taken to
    /// set the modes that it names and to leave the tool where it is. That suits the lines of a
    /// post file, which must not change what the moves after them mean. It does not suit a
    /// stranger's program, in which an unknown line may shift everything that follows.
    #[must_use]
    pub const fn with_unknown_lines_skipped(self, skips_unknown_lines: bool) -> Self {
        Self { skips_unknown_lines, ..self }
    }
}
