// Many short lists of entries in one block of memory. A list that outgrows its room moves to the end.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/lp/product_inverse.h"

namespace flowplan::lp {

class EntryLists {
 public:
  // Empty lists, with this much room in each.
  void reset(std::span<const int> rooms) {
    lists_.resize(rooms.size());
    int end = 0;
    for (size_t list = 0; list < rooms.size(); end += rooms[list++]) lists_[list] = {end, 0, rooms[list]};
    entries_.resize(end);
  }

  std::span<const Entry> operator[](int list) const {
    return {entries_.data() + lists_[list].begin, static_cast<size_t>(lists_[list].size)};
  }

  void add(int list, Entry entry) {
    List& target = lists_[list];
    if (target.size == target.room) [[unlikely]] {
      const int end = static_cast<int>(entries_.size());
      target.room = 2 * target.room + 4;
      entries_.resize(end + target.room);
      std::copy_n(entries_.begin() + target.begin, target.size, entries_.begin() + end);
      target.begin = end;
    }
    entries_[target.begin + target.size++] = entry;
  }

  // The list must hold an entry with this index.
  void remove(int list, int index) {
    Entry* entry = &entries_[lists_[list].begin + --lists_[list].size];
    const Entry last = *entry;
    while (entry->index != index) --entry;
    *entry = last;
  }

  void clear(int list) { lists_[list].size = 0; }

 private:
  struct List {
    int begin;
    int size;
    int room;
  };

  std::vector<List> lists_;
  std::vector<Entry> entries_;
};

}  // namespace flowplan::lp
