use std::io;

use nc_path::{Tool, Toolpath};

use crate::dialect::{Dialect, WrappedAngles};
use crate::template::Template;
use crate::{Error, Options, Program, ReadOptions, Written};
use crate::{built_in, definition, read, tools, trial, write};

/// One controller's language, to write programs in and to read them from.
///
/// The default is `linuxcnc`, which is also the one to read ISO code of unknown origin with.
#[derive(Clone, Debug, PartialEq)]
pub struct Post {
    dialect: Dialect,
}

impl Default for Post {
    fn default() -> Self {
        Self::named("linuxcnc").expect("the built-in posts are valid")
    }
}

impl Post {
    /// The names of the built-in posts.
    pub fn names() -> impl Iterator<Item = &'static str> {
        built_in::names()
    }

    /// The built-in post with this name, in either case.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownPost`] if there is none.
    pub fn named(name: &str) -> Result<Self, Error> {
        definition::named(name).map(|dialect| Self { dialect })
    }

    /// The post that this text describes. The built-in ones, in the crate's `posts` folder, are
    /// in the same format.
    ///
    /// ```
    /// let post = nc_post::Post::from_toml(
    ///     r#"
    ///     version = 1
    ///     base = "grblhal"
    ///     tool_change = ["T{tool} M6"]
    ///     "#,
    /// )?;
    /// assert!(!post.needs_file_per_tool());
    /// # Ok::<(), nc_post::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Definition`] for bad TOML, an unknown key or a value out of range.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        definition::parse(text).map(|dialect| Self { dialect })
    }

    /// The same post, with the retract to the machine's top turned on or off.
    ///
    /// With it, each tool rises to the top, crosses the table there and comes down over its start.
    /// Without it, the tool goes to the operation's safe height wherever it stands. It needs a
    /// homed machine, so it is off for Grbl and its kin, and on for the others that have one.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if it is turned on for a post that has no lines for it.
    pub fn with_retract(mut self, retract: bool) -> Result<Self, Error> {
        let dialect = &mut self.dialect;
        if !dialect.retract.is_empty() {
            dialect.optional_retract = dialect.retract.clone();
        }
        if retract && dialect.optional_retract.is_empty() {
            return Err(dialect.unsupported(
                "has no way to the machine's top: leave the retract off, or set `retract` in a \
                 post file",
            ));
        }
        dialect.retract =
            if retract { dialect.optional_retract.clone() } else { Template::default() };
        Ok(self)
    }

    /// The same post, for an A axis that is wrapped (a modulo axis, whose angles stay between 0°
    /// and 360°) or is not. Unless this is set, angles run on past 360° and below 0°.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the post does not know how its controller takes a wrapped angle.
    pub fn with_wrapped_axis(mut self, wrapped: bool) -> Result<Self, Error> {
        if wrapped && self.dialect.wrapped_angles == WrappedAngles::None {
            return Err(self.dialect.unsupported(
                "has no form for a wrapped A axis: set the axis up as unlimited, or set \
                 `wrapped_angles` in a post file",
            ));
        }
        self.dialect.is_wrapped = wrapped;
        Ok(self)
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.dialect.name
    }

    /// Whether it writes arcs. If not, each becomes several short lines.
    pub fn has_arcs(&self) -> bool {
        self.dialect.arcs
    }

    /// The usual extension of its programs' files, without a dot.
    pub fn extension(&self) -> &str {
        &self.dialect.extension
    }

    /// Whether the controller cannot change tools within a program: see [`Post::split`].
    pub fn needs_file_per_tool(&self) -> bool {
        self.dialect.tool_change.is_empty()
    }

    /// Whether the controller has both an A axis and inverse-time feed, to cut while turning.
    pub fn has_rotary(&self) -> bool {
        self.dialect.rotary && self.dialect.inverse_time
    }

    /// Whether [`Post::read`] understands what this post writes. It does for every built-in one. It
    /// does not if a post's own lines probe, call a macro, or change tools without a T word.
    pub fn is_readable(&self) -> bool {
        trial::reads_back(&self.dialect)
    }

    /// The toolpath of each file that `path` needs, in running order: all of it in one, unless the
    /// tool changes and the controller cannot do that.
    pub fn split(&self, path: &Toolpath) -> Vec<Toolpath> {
        tools::split(&self.dialect, path)
    }

    /// Writes one whole program. `out` needs no buffer of its own.
    ///
    /// Each operation must start above the stock's top, which is Z0 unless the options say
    /// otherwise. The program lifts Z before it goes there, and returns to that height at the
    /// operation's end. A rapid that is diagonal at or below the top is split into an upright and a
    /// level move. If the level one is still diagonal and that low, it runs at the operation's
    /// fastest feed, since a G0 need not be straight.
    ///
    /// Consecutive operations with the same tool get no tool change. Drilled holes become canned
    /// cycles if the post has them, except for a hole with both pecks and a dwell.
    ///
    /// An operation's first A angle must be set by a rapid above the stock, and a cut that turns A needs
    /// an inverse-time feed. One that turns it by over 170° is written in parts.
    ///
    /// # Errors
    ///
    /// [`Error::Options`], [`Error::Toolpath`] (such as a number that is not finite, or a cut with
    /// no feed) and [`Error::Unsupported`] (such as a second tool, or an A axis) come before
    /// anything is written. Only [`Error::Io`], and a line too long for the controller, come later.
    pub fn write(
        &self,
        path: &Toolpath,
        options: &Options,
        mut out: impl io::Write,
    ) -> Result<Written, Error> {
        write::program(&self.dialect, path, options, &mut out)
    }

    /// Reads a program as the controller would, into moves in millimetres.
    ///
    /// The first of `tools` is in the spindle at the start, so for a file that names no tool, give
    /// the one that it is for. T numbers choose among `tools` by number; if the program cuts with
    /// a number that is not among them, they are all matched in order of use, with a warning.
    ///
    /// Nobody knows where the machine stands at the start, after a tool change, or after G28, G30
    /// or G53. Rapids from there that stay above Z0 are left out, and a new operation starts once
    /// X, Y and Z are all set.
    ///
    /// # Errors
    ///
    /// [`Error::Program`] gives the first line that is wrong or is not modelled: cutter
    /// compensation, cycles other than drilling, subprograms, variables, shifted or rotated coordinates.
    pub fn read(&self, text: impl AsRef<[u8]>, tools: &[Tool]) -> Result<Program, Error> {
        self.read_with(text, tools, &ReadOptions::default())
    }

    /// As [`Post::read`], for stock whose top is not Z0, or to read on past unknown lines.
    ///
    /// # Errors
    ///
    /// As [`Post::read`].
    pub fn read_with(
        &self,
        text: impl AsRef<[u8]>,
        tools: &[Tool],
        options: &ReadOptions,
    ) -> Result<Program, Error> {
        read::program(&self.dialect, text.as_ref(), tools, options)
    }
}
