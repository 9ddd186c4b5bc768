//! Colours and symbols. The colours are Okabe and Ito's, which people with colour blindness can tell
//! apart, and none is ever the only cue.

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Colour {
    pub const INK: Self = Self::hex(0x1d2329);
    pub const MUTED: Self = Self::hex(0x59636e);
    pub const RULE: Self = Self::hex(0xe6e8eb);
    pub const PAPER: Self = Self::hex(0xffffff);
    pub const BLUE: Self = Self::hex(0x0072b2);
    pub const ORANGE: Self = Self::hex(0xe69f00);
    pub const RED: Self = Self::hex(0xd55e00);

    const fn hex(code: u32) -> Self {
        Self {
            rgb: [(code >> 16) as u8, (code >> 8) as u8, code as u8],
            opacity: 1.0,
        }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The `step`th of `steps` from pale to dark, for things that have an order.
    pub fn shade(step: usize, steps: usize) -> Self {
        let along = step as f64 / steps.saturating_sub(1).max(1) as f64;
        let mix = |pale: f64, dark: f64| (pale + (dark - pale) * along) as u8;
        Self {
            rgb: [mix(198.0, 8.0), mix(219.0, 48.0), mix(239.0, 107.0)],
            opacity: 1.0,
        }
    }
}

/// The appearance of the series with this number. A strategy has the same one everywhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Look(pub usize);

impl Look {
    pub fn colour(self) -> Colour {
        const COLOURS: [u32; 8] = [
            0x6b7280, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x1d2329,
        ];
        Colour::hex(COLOURS[self.0 % COLOURS.len()])
    }

    /// The outline of its symbol, around the origin and about 1 in radius.
    pub fn symbol(self) -> Vec<[f64; 2]> {
        let star = |corners: u32, turn: f64, radii: [f64; 2]| {
            let corner = |corner: u32| {
                let angle = std::f64::consts::TAU * (f64::from(corner) + turn) / f64::from(corners);
                [angle.sin(), -angle.cos()].map(|part| part * radii[corner as usize % 2])
            };
            (0..corners).map(corner).collect()
        };
        // Seven shapes against eight colours repeat only after 56 series.
        match self.0 % 7 {
            0 => star(4, 0.5, [1.2; 2]),
            1 => star(20, 0.0, [1.0; 2]),
            2 => star(3, 0.0, [1.3; 2]),
            3 => star(4, 0.0, [1.25; 2]),
            4 => star(3, 0.5, [1.3; 2]),
            5 => star(10, 0.0, [1.4, 0.65]),
            _ => star(8, 1.0, [1.4, 0.55]),
        }
    }
}
