// Why a child has a gene or an item from where it has it: in a word for a table, and as the end of a sentence.

import type { Reason } from 'atoll-csp';

export const REASONS: Record<Reason, { word: string; clause: string }> = {
  fewer_conflicts: { word: 'fewer', clause: 'where it has fewer conflicts' },
  better_ratio: { word: 'ratio', clause: 'whose success ratio is better, as conflicts are equal' },
  tie: { word: 'tie', clause: 'which goes first when conflicts and ratios are equal' },
  position: { word: 'cut', clause: 'because of its side of the cut, whatever its conflicts' },
  commonest: { word: 'vote', clause: 'as the commonest value among the parents' },
  copied: { word: 'copy', clause: 'unchanged' },
  color_class: { word: 'class', clause: 'with its whole colour class, which is numbered anew' },
  repaired: { word: 'repair', clause: 'as the least conflicting value' },
  random: { word: 'luck', clause: 'at random' },
  searched: { word: 'search', clause: 'as a search found the child cheapest with it' },
  rule_true: { word: 'true', clause: 'as the rule holds' },
  rule_false: { word: 'false', clause: 'as the rule does not hold' },
  better_share: { word: 'share', clause: 'where it does more for the objective, as conflicts are equal' },
  segment: { word: 'segment', clause: 'as part of the segment that is copied whole' },
  in_order: { word: 'order', clause: 'as the next there, from the end of the segment on, that the child still lacked' },
  same_position: { word: 'place', clause: 'which has it at this position' },
  mapped: { word: 'mapped', clause: 'as its item at this position is in the segment, where it displaced this one' },
  cycle: { word: 'cycle', clause: 'with a whole cycle of positions, on which both parents have the same items' },
  shared_edge: { word: 'shared', clause: 'as both parents have it next to the item before' },
  fewest_edges: {
    word: 'fewest',
    clause: 'where it is next to the item before. Of those, it had the fewest neighbours left',
  },
  shorter_edge: { word: 'shorter', clause: 'whose edge to it is the shortest of those that lead to a new place' },
  only_edge: { word: 'only', clause: 'whose edge to it is the only one that leads to a new place' },
  new_edge: {
    word: 'new',
    clause: 'as the nearest of the parents’ next new places, since none of their edges led to one',
  },
  other_used: { word: 'used', clause: 'as the preferred parent’s item already stands elsewhere' },
  left_over: { word: 'left', clause: 'as it was left over, and both parents’ items already stand elsewhere' },
};
