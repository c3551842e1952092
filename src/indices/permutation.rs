//! Permutation entropy (Bandt and Pompe), as Zhang 2019 uses it.

use super::series::{Series, vectorised_on};

impl Series<'_> {
    /// The entropy of the six orders that three neighbours can take, over its greatest value.
    /// Of equal samples the earlier ranks lower.
    pub fn permutation_entropy(&self) -> Option<f64> {
        let x = self.samples;
        let triples = x.len().checked_sub(2).filter(|&count| count > 0)?;
        let counts = vectorised_on(
            self.arch,
            #[inline(always)]
            || {
                let mut orders = vec![0; triples];
                for (((order, a), b), c) in orders.iter_mut().zip(x).zip(&x[1..]).zip(&x[2..]) {
                    *order = u8::from(a <= b) | u8::from(b <= c) << 1 | u8::from(a <= c) << 2;
                }
                // Codes 3 and 4 would break transitivity.
                let mut counts = [0; 6];
                for (count, code) in counts.iter_mut().zip([0, 1, 2, 5, 6, 7]) {
                    *count = occurrences(&orders, code);
                }
                counts
            },
        );
        let shares =
            (counts.iter().filter(|&&count| count > 0)).map(|&count| count as f64 / triples as f64);
        let entropy: f64 = shares.map(|share| share * share.recip().ln()).sum();
        Some(entropy / 6_f64.ln())
    }
}

#[inline(always)]
fn occurrences(codes: &[u8], code: u8) -> usize {
    let mut total = 0;
    // A narrow counter fits more to a vector.
    for chunk in codes.chunks(1 << 15) {
        let count =
            (chunk.iter()).fold(0_u16, |count, &c| count.wrapping_add(u16::from(c == code)));
        total += usize::from(count);
    }
    total
}
