//! The macro that declares one group of settings.

/// Declares the struct `Group`, with a field and a key for each setting. A field's one line of
/// documentation is its help. After its `=` stands its default or, for an `Option` or a `Vec`, an
/// example.
macro_rules! group {
    ($heading:literal; $(#[doc = $help:literal] $field:ident: $type:ty = $sample:literal,)+) => {
        #[doc = $heading]
        #[derive(Clone, Debug, PartialEq)]
        pub struct Group {
            $(#[doc = $help] pub $field: $type,)+
        }

        impl Default for Group {
            fn default() -> Self {
                Self { $($field: $crate::value::Field::initial($sample),)+ }
            }
        }

        impl Group {
            pub(super) fn keys() -> Vec<$crate::key::Key> {
                vec![$($crate::key::Key::new::<$type>(stringify!($field), $heading, $help, $sample),)+]
            }

            /// Gives `None` if the field is another group's.
            pub(super) fn store(
                &mut self,
                field: &str,
                words: &[std::ffi::OsString],
            ) -> Option<Result<(), String>> {
                use $crate::value::Field;
                match field {
                    $(stringify!($field) => Some(Field::from_words(words).map(|v| self.$field = v)),)+
                    _ => None,
                }
            }
        }
    };
}

pub(super) use group;
