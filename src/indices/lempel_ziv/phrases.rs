//! Counts LZ76 phrases. A phrase is the longest copy of earlier text, plus one symbol.
//!
//! A copy that outlasts the run of equal symbols in which it starts must line up with the end of
//! an earlier run. So only the ends of runs are searched, each as one word that packs the symbols
//! from there on: the word whose XOR with ours is least shares the longest prefix with it.

/// How many earlier runs are compared at once.
const LANES: usize = 32;

/// The number of phrases in a text of `BITS`-bit symbols. An unfinished last phrase counts.
#[inline(always)]
pub(super) fn count<const BITS: usize>(symbols: &[u8]) -> usize {
    let text = Text::<BITS>::new(symbols);
    let (mut phrases, mut position) = (0, 0);
    while position < symbols.len() {
        position += text.longest_copy(position) + 1;
        phrases += 1;
    }
    phrases
}

struct Text<'a, const BITS: usize> {
    symbols: &'a [u8],
    /// The symbols from each position on, the first in the top bits. Zeros follow the text.
    words: Vec<u32>,
    /// For each 64 positions, a bit where a run ends, and the number of runs that ended before.
    run_marks: Vec<(u64, usize)>,
    /// The last position of each run.
    run_ends: Vec<u32>,
    /// Each run's slot in the three lists below. They are grouped by a word's first two symbols,
    /// and in the order of the text within a group.
    run_slots: Vec<u32>,
    slot_words: Vec<u32>,
    slot_lengths: Vec<u32>,
    slot_ends: Vec<u32>,
    group_starts: [u32; 65],
}

impl<'a, const BITS: usize> Text<'a, BITS> {
    const SYMBOLS_PER_WORD: usize = 32 / BITS;

    #[inline(always)]
    fn group(word: u32) -> usize {
        (word >> (32 - 2 * BITS)) as usize
    }

    #[inline(always)]
    fn new(symbols: &'a [u8]) -> Self {
        let words = pack::<BITS>(symbols);
        let (run_marks, run_ends) = find_runs(symbols);

        let mut group_starts = [0; 65];
        for &end in &run_ends {
            group_starts[Self::group(words[end as usize])] += 1;
        }
        // Empty slots come first and last, so that a search may overshoot its group.
        let mut slots = LANES as u32;
        for start in &mut group_starts {
            slots += std::mem::replace(start, slots);
        }

        let mut run_slots = vec![0; run_ends.len()];
        let slots = slots as usize + LANES;
        let (mut slot_words, mut slot_lengths, mut slot_ends) =
            (vec![0; slots], vec![0; slots], vec![0; slots]);
        let (mut next_slots, mut start) = (group_starts, 0);
        for (run_slot, &end) in run_slots.iter_mut().zip(&run_ends) {
            let word = words[end as usize];
            let next_slot = &mut next_slots[Self::group(word)];
            let slot = *next_slot as usize;
            (*run_slot, *next_slot) = (*next_slot, *next_slot + 1);
            (slot_words[slot], slot_lengths[slot], slot_ends[slot]) = (word, end + 1 - start, end);
            start = end + 1;
        }
        Self {
            symbols,
            words,
            run_marks,
            run_ends,
            run_slots,
            slot_words,
            slot_lengths,
            slot_ends,
            group_starts,
        }
    }

    /// The length of the longest text at `position` that also starts earlier. It may exceed what
    /// is left of the text.
    #[inline(always)]
    fn longest_copy(&self, position: usize) -> usize {
        let (marks, runs_before) = self.run_marks[position / 64];
        let run = runs_before + (marks & ((1 << (position % 64)) - 1)).count_ones() as usize;
        let end = self.run_ends[run] as usize;
        let rest_of_run = end + 1 - position;
        let word = self.words[end];
        let rivals = self.group_starts[Self::group(word)] as usize..self.run_slots[run] as usize;

        let difference = self.least_difference(rivals.clone(), word, rest_of_run as u32);
        if difference == 0 {
            rest_of_run - 1 + self.longest_beyond_a_word(rivals, end, rest_of_run as u32)
        } else if Self::group(difference) == 0 {
            rest_of_run - 1 + difference.leading_zeros() as usize / BITS
        } else {
            rest_of_run.min(self.longest_within_a_run(position))
        }
    }

    /// The least XOR of `word` with those of the `rivals` that are long enough. Slots of other
    /// groups may be read too, but those differ within two symbols.
    #[inline(always)]
    fn least_difference(&self, rivals: std::ops::Range<usize>, word: u32, length: u32) -> u32 {
        let mut least = [u32::MAX; LANES];
        let mut end = rivals.end;
        while end > rivals.start {
            let (words, lengths) = self.slots_from(end - LANES);
            for lane in 0..LANES {
                let too_short = if lengths[lane] < length { u32::MAX } else { 0 };
                least[lane] = least[lane].min((words[lane] ^ word) | too_short);
            }
            end -= LANES;
        }
        least.into_iter().fold(u32::MAX, u32::min)
    }

    /// The most symbols from `end` on that match a rival, when a whole word does.
    #[inline(always)]
    fn longest_beyond_a_word(
        &self,
        rivals: std::ops::Range<usize>,
        end: usize,
        length: u32,
    ) -> usize {
        let (word, left) = (self.words[end], self.symbols.len() - end);
        let mut longest = Self::SYMBOLS_PER_WORD;
        for first in rivals.clone().step_by(LANES) {
            let (words, lengths) = self.slots_from(first);
            let mut ties = 0_u32;
            for lane in 0..LANES {
                ties |= u32::from((words[lane] == word) & (lengths[lane] >= length)) << lane;
            }
            ties &= u32::MAX >> (first + LANES).saturating_sub(rivals.end);
            while ties != 0 && longest < left {
                let rival = self.slot_ends[first + ties.trailing_zeros() as usize] as usize;
                ties &= ties - 1;
                // Most rivals of a long copy fail on the word that ends where they would beat it.
                let last_word = longest + 1 - Self::SYMBOLS_PER_WORD;
                if self.shared_in_word(rival + last_word, end + last_word) == Self::SYMBOLS_PER_WORD
                {
                    longest = longest.max(self.shared(rival, end));
                }
            }
        }
        longest
    }

    #[inline(always)]
    fn slots_from(&self, first: usize) -> (&[u32], &[u32]) {
        (
            &self.slot_words[first..first + LANES],
            &self.slot_lengths[first..first + LANES],
        )
    }

    /// How many symbols agree from two positions on.
    #[inline(always)]
    fn shared(&self, earlier: usize, later: usize) -> usize {
        let mut shared = 0;
        while later + shared < self.symbols.len() {
            let more = self.shared_in_word(earlier + shared, later + shared);
            if more < Self::SYMBOLS_PER_WORD {
                return shared + more;
            }
            shared += Self::SYMBOLS_PER_WORD;
        }
        shared
    }

    #[inline(always)]
    fn shared_in_word(&self, earlier: usize, later: usize) -> usize {
        (self.words[earlier] ^ self.words[later]).leading_zeros() as usize / BITS
    }

    /// How many repeats of the symbol at `position` can be copied from earlier.
    #[inline(always)]
    fn longest_within_a_run(&self, position: usize) -> usize {
        let symbol = self.symbols[position];
        if position > 0 && self.symbols[position - 1] == symbol {
            return usize::MAX;
        }
        let start_of = |symbol: u8| self.group_starts[usize::from(symbol) << BITS] as usize;
        let slots = start_of(symbol)..start_of(symbol + 1);
        let mut longest = 0;
        for (&end, &length) in self.slot_ends[slots.clone()]
            .iter()
            .zip(&self.slot_lengths[slots])
        {
            longest = longest.max(if end < position as u32 { length } else { 0 });
        }
        longest as usize
    }
}

/// Packs the symbols from each position on into a word, doubling their number in each pass.
#[inline(always)]
fn pack<const BITS: usize>(symbols: &[u8]) -> Vec<u32> {
    const STEP: usize = 16;
    let mut words = vec![0; symbols.len() + 2 * STEP];
    for (word, &symbol) in words.iter_mut().zip(symbols) {
        *word = u32::from(symbol) << (32 - BITS);
    }
    let mut packed = 1;
    while packed * BITS < 32 {
        for start in (0..symbols.len()).step_by(STEP) {
            let mut later = [0; STEP];
            later.copy_from_slice(&words[start + packed..][..STEP]);
            for (word, later) in words[start..][..STEP].iter_mut().zip(later) {
                *word |= later >> (packed * BITS);
            }
        }
        packed *= 2;
    }
    words
}

/// The ends of runs, as [`Text::run_marks`] and [`Text::run_ends`].
#[inline(always)]
fn find_runs(symbols: &[u8]) -> (Vec<(u64, usize)>, Vec<u32>) {
    /// Multiplying by this gathers the low bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut is_end = vec![0; symbols.len().next_multiple_of(64)];
    for ((is_end, a), b) in is_end.iter_mut().zip(symbols).zip(&symbols[1..]) {
        *is_end = u8::from(a != b);
    }
    is_end[symbols.len() - 1] = 1;

    let mut run_marks = Vec::with_capacity(is_end.len() / 64);
    let mut run_ends = Vec::with_capacity(symbols.len());
    for (first, flags) in (0..).step_by(64).zip(is_end.as_chunks::<64>().0) {
        let mut marks = 0;
        for (byte, &eight) in flags.as_chunks::<8>().0.iter().enumerate() {
            marks |= u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56 << (8 * byte);
        }
        run_marks.push((marks, run_ends.len()));
        run_ends.extend((0..marks.count_ones()).map(|_| {
            let end = first + marks.trailing_zeros();
            marks &= marks - 1;
            end
        }));
    }
    (run_marks, run_ends)
}
