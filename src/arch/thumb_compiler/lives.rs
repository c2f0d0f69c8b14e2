//! When each word is read next, and which slot of the stack it has. Both kinds of placement use this.

use super::steps::{Id, MAX_STEPS, MAX_WORDS, OUT, Steps};

pub const NEVER: usize = usize::MAX;
pub const NOWHERE: u32 = u32::MAX;
/// Thumb-1 can reserve no more in one instruction.
const MAX_SLOTS: u32 = 127;

pub struct Lives {
    /// For each input of each step, the next step that reads the same word.
    pub later: [[usize; 4]; MAX_STEPS],
    /// For each word, the step that reads it next, and the one that reads it last.
    pub next_use: [usize; MAX_WORDS],
    pub last_use: [usize; MAX_WORDS],
    pub slot: [u32; MAX_WORDS],
    /// A mask of the slots in use.
    slots: u128,
    /// How many slots the routine needs.
    pub frame: u32,
}

impl Lives {
    /// The limbs of a product that is called first have the lowest slots, and the result's address the next.
    pub const fn of(steps: &Steps) -> Self {
        let mut lives = Self {
            later: [[NEVER; 4]; MAX_STEPS],
            next_use: [NEVER; MAX_WORDS],
            last_use: [0; MAX_WORDS],
            slot: [NOWHERE; MAX_WORDS],
            slots: 0,
            frame: 0,
        };
        const_for!(back in 0, steps.len => {
            let (now, next, last) = (steps.len - 1 - back, &mut lives.next_use, &mut lives.last_use);
            let [x, y, c, d] = steps.list[now].inputs;
            lives.later[now] = [next[x], next[y], next[c], next[d]];
            (next[x], next[y], next[c], next[d]) = (now, now, now, now);
            let [x, y, c, d] = steps.list[back].inputs;
            (last[x], last[y], last[c], last[d]) = (back, back, back, back);
        });
        const_for!(word in steps.called.start, steps.called.end => lives.take_slot(word));
        if steps.calls() {
            lives.take_slot(OUT);
        }
        lives
    }

    /// Gives the word the lowest slot that is free.
    pub const fn take_slot(&mut self, word: Id) -> u32 {
        let slot = self.slots.trailing_ones();
        assert!(slot < MAX_SLOTS);
        (self.slot[word], self.slots) = (slot, self.slots | 1 << slot);
        if slot >= self.frame {
            self.frame = slot + 1;
        }
        slot
    }

    pub const fn free_slot(&mut self, word: Id) {
        if self.slot[word] != NOWHERE {
            self.slots &= !(1 << self.slot[word]);
            self.slot[word] = NOWHERE;
        }
    }
}
