//! The colours, by role. They stay apart for the common kinds of colour blindness.

macro_rules! inks {
    ($($ink:ident = $name:literal, $light:literal, $dark:literal;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Ink {
            $($ink,)+
        }

        impl Ink {
            pub const ALL: &[Ink] = &[$(Ink::$ink,)+];

            pub fn name(self) -> &'static str {
                match self {
                    $(Ink::$ink => $name,)+
                }
            }

            /// Six hexadecimal digits, for white paper.
            pub fn light(self) -> &'static str {
                match self {
                    $(Ink::$ink => $light,)+
                }
            }
        }

        /// CSS for a page that shows [`Figure::inline_svg`](crate::Figure::inline_svg): the `--plot-*` colours
        /// for light and dark, cursors and hover effects.
        pub const STYLE: &str = concat!(
            ":root{", $("--plot-", $name, ":#", $light, ";",)+ "}\n",
            "[data-theme=\"dark\"]{", $("--plot-", $name, ":#", $dark, ";",)+ "}\n",
            "@media (prefers-color-scheme:dark){:root:not([data-theme=\"light\"]){",
            $("--plot-", $name, ":#", $dark, ";",)+ "}}\n",
            include_str!("inline.css"),
        );
    };
}

inks! {
    Paper = "paper", "ffffff", "161b22";
    Text = "text", "1c2330", "e6edf3";
    Muted = "muted", "5b6472", "9ba7b4";
    Rule = "rule", "a9b1bd", "56616f";
    Grid = "grid", "e7eaef", "262d37";
    Leader = "leader", "3b4252", "c9d1d9";
    Follower = "follower", "0072b2", "58b0ee";
    Region = "region", "e6f1f9", "17293a";
    Dot = "dot", "566274", "9aa8ba";
    Inducible = "inducible", "00805a", "36cf9c";
    Rejected = "rejected", "a53f96", "e48ad6";
    Removed = "removed", "c24a06", "ff9152";
    Cut = "cut", "e3a35f", "96622f";
    Gold = "gold", "ffc61a", "ffd045";
    Shortcut = "shortcut", "5f45cf", "b1a0ff";
    Second = "second", "8a5a00", "e3b341";
    Third = "third", "6b46c1", "c4a7ff";
    Fourth = "fourth", "00727d", "4fd1de";
    Shade0 = "shade0", "f6fae8", "17262a";
    Shade1 = "shade1", "e2f2cf", "193431";
    Shade2 = "shade2", "c8e8bb", "1b4339";
    Shade3 = "shade3", "a9dcae", "1e5342";
    Shade4 = "shade4", "88cea6", "21644b";
    Shade5 = "shade5", "66bfa0", "247554";
    Shade6 = "shade6", "48ae9b", "28875d";
}

impl Ink {
    /// From the leader's worst value to its best.
    pub const SHADES: [Ink; 7] =
        [Ink::Shade0, Ink::Shade1, Ink::Shade2, Ink::Shade3, Ink::Shade4, Ink::Shade5, Ink::Shade6];

    /// One for each named follower, in turn.
    pub const FOLLOWERS: [Ink; 4] = [Ink::Follower, Ink::Second, Ink::Third, Ink::Fourth];
}
