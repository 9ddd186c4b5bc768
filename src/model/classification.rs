//! Closed lists that the models count by, such as the reasons for a test or the classes of lesion.

/// Declares an enum whose members each have a name in study files and JSON.
///
/// ```text
/// classification! {
///     Side {
///         Left = "left",
///         Right = "right",
///     }
/// }
/// ```
///
/// gives `enum Side`, the list `Side::ALL`, and `Side::Left.id()`, which is `"left"`. An
/// `EnumMap<Side, f64>` then holds one number for each member, and is as quick as an array.
macro_rules! classification {
    (
        $(#[$doc:meta])*
        $name:ident {
            $($(#[$member_doc:meta])* $member:ident = $id:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(enum_map::Enum, serde::Serialize, serde::Deserialize)]
        pub enum $name {
            $($(#[$member_doc])* $member,)*
        }

        impl $name {
            /// Every member, in the order of its declaration.
            #[allow(dead_code, reason = "not every classification is ever listed")]
            pub const ALL: [Self; [$($id),*].len()] = [$(Self::$member),*];

            /// As study files and JSON spell it.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$member => $id,)*
                }
            }
        }
    };
}
pub(super) use classification;
