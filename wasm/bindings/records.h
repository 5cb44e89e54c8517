// A list of records crosses into JavaScript as one typed array for each field, by name.
#pragma once

#include <functional>
#include <span>
#include <type_traits>
#include <vector>

#include "wasm/bindings/values.h"

namespace flowplan::bindings {

template <class Record>
class Records {
 public:
  explicit Records(const std::vector<Record>& records) : records_(records) {}

  // `read` is a member of the record, or a function of it.
  template <class Read>
  Records& with(const char* name, Read read) {
    using Field = std::remove_cvref_t<std::invoke_result_t<Read, const Record&>>;
    std::vector<std::conditional_t<std::is_floating_point_v<Field>, double, int>> values(records_.size());
    for (size_t at = 0; at < values.size(); ++at) values[at] = std::invoke(read, records_[at]);
    return nest(name, toJs(values));
  }
  Records& nest(const char* name, const val& fields) {
    fields_.set(name, fields);
    return *this;
  }

  val done() const { return fields_; }

 private:
  const std::vector<Record>& records_;
  val fields_ = val::object();
};

}  // namespace flowplan::bindings
