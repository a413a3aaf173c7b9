// The layouts are those of PKWARE's APPNOTE.TXT, section 4.3, and of NumPy's format 1.0.
#include "core/lines/packed/npz.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <initializer_list>
#include <limits>
#include <optional>

#include "core/base/text.h"
#include "core/lines/packed/checksums.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kNpyAlignment = 64;
constexpr std::size_t kLongestNpyName = 250;
constexpr std::string_view kNpySuffix = ".npy";
constexpr std::uint32_t kZipLocalSignature = 0x04034b50;
constexpr std::size_t kZipLocalBytes = 30;  // up to the name
constexpr std::uint64_t kZip64Version = 45;
constexpr std::uint64_t kSeeZip64 = 0xFFFFFFFF;

struct ZipField {
  int bytes;
  std::uint64_t value;
};

void PutFields(std::string& out, std::initializer_list<ZipField> fields) {
  for (const ZipField& field : fields) {
    for (int i = 0; i < field.bytes; ++i) out += static_cast<char>(field.value >> 8 * i);
  }
}

// Zero beyond the end.
std::uint64_t FieldAt(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size && offset + i < bytes.size(); ++i) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[offset + i])} << 8 * i;
  }
  return value;
}

std::size_t PaddingAfter(std::size_t offset) { return (0 - offset) % kNpyAlignment; }

// What the local and the central header have in common.
void PutCommonFields(std::string& out, const NpzMember& member, std::size_t extra_bytes) {
  constexpr std::uint64_t kFirstDayOf1980 = 0x21;  // so that equal lists give equal files
  PutFields(out, {{2, kZip64Version}, {2, 0}, {2, 0}, {2, 0}, {2, kFirstDayOf1980}});
  PutFields(out, {{4, member.crc}, {4, kSeeZip64}, {4, kSeeZip64}});
  PutFields(out, {{2, member.name.size() + kNpySuffix.size()}, {2, extra_bytes}});
}

std::string LocalHeader(const NpzMember& member) {
  constexpr std::size_t kExtraBytes = 26;
  constexpr std::uint64_t kAlignmentField = 0xD935;
  const std::size_t padding = PaddingAfter(member.offset + kZipLocalBytes + member.name.size() +
                                           kNpySuffix.size() + kExtraBytes);
  std::string out;
  PutFields(out, {{4, kZipLocalSignature}});
  PutCommonFields(out, member, kExtraBytes + padding);
  out.append(member.name).append(kNpySuffix);
  PutFields(out, {{2, 1}, {2, 16}, {8, member.size}, {8, member.size}});
  PutFields(out, {{2, kAlignmentField}, {2, 2 + padding}, {2, kNpyAlignment}});
  return out.append(padding, '\0');
}

// The central directory and its end records, for the place `offset`.
std::string ZipDirectory(std::span<const NpzMember> members, std::size_t offset) {
  std::string out;
  for (const NpzMember& member : members) {
    PutFields(out, {{4, 0x02014b50}, {2, kZip64Version}});
    PutCommonFields(out, member, 28);
    PutFields(out, {{2, 0}, {2, 0}, {2, 0}, {4, 0}, {4, kSeeZip64}});
    out.append(member.name).append(kNpySuffix);
    PutFields(out, {{2, 1}, {2, 24}, {8, member.size}, {8, member.size}, {8, member.offset}});
  }
  const std::size_t size = out.size();
  const std::size_t count = members.size();
  PutFields(out,
            {{4, 0x06064b50}, {8, 44}, {2, kZip64Version}, {2, kZip64Version}, {4, 0}, {4, 0}});
  PutFields(out, {{8, count}, {8, count}, {8, size}, {8, offset}});
  PutFields(out, {{4, 0x07064b50}, {4, 0}, {8, offset + size}, {4, 1}});
  PutFields(out, {{4, 0x06054b50}, {2, 0}, {2, 0}, {2, count}, {2, count}, {4, size}});
  PutFields(out, {{4, std::min<std::uint64_t>(offset, kSeeZip64)}, {2, 0}});
  return out;
}

std::string NpyHeader(const std::string& type, const Shape& shape) {
  std::string text = "{'descr': '";
  text.append(type).append("', 'fortran_order': False, 'shape': (");
  for (const std::size_t length : shape) text.append(std::to_string(length)).append(",");
  text.append(")}");
  std::string out("\x93NUMPY\x01\x00", 8);
  text.append(PaddingAfter(out.size() + 2 + text.size() + 1), ' ').append("\n");
  PutFields(out, {{2, text.size()}});
  return out + text;
}

// The bytes of an array's values; nothing if they cannot be counted.
std::optional<std::size_t> NpyValueBytes(const std::string& type, const Shape& shape) {
  std::size_t bytes = 0;
  std::from_chars(type.data() + 2, type.data() + type.size(), bytes);
  for (const std::size_t length : shape) {
    if (length != 0 && bytes > std::numeric_limits<std::size_t>::max() / length) return {};
    bytes *= length;
  }
  return bytes;
}

std::string NpyTextType(std::size_t width) { return std::string("|S") + std::to_string(width); }

void RequireLittleEndian() {
  if constexpr (std::endian::native != std::endian::little) {
    throw Error(ErrorCode::io, "packed line lists need a little-endian CPU");
  }
}

}  // namespace

std::size_t NpzWriter::Declare(const std::string& name, const std::string& type,
                               const Shape& shape) {
  RequireLittleEndian();
  const auto is_namesake = [&](const NpzMember& member) { return member.name == name; };
  if (name.size() > kLongestNpyName || std::any_of(members_.begin(), members_.end(), is_namesake)) {
    throw Error(ErrorCode::bad_input, "a packed list cannot have a column " + core::Quoted(name));
  }
  const std::string header = NpyHeader(type, shape);
  const NpzMember member{name, end_, header.size() + NpyValueBytes(type, shape).value()};
  members_.push_back(member);
  next_.push_back(end_ + LocalHeader(member).size());
  end_ = next_.back() + member.size;
  Append(members_.size() - 1, header);
  return members_.size() - 1;
}

void NpzWriter::Append(std::size_t array, std::string_view bytes) {
  members_[array].crc = Crc32(bytes, members_[array].crc);
  file_.WriteAt(next_[array], bytes);
  next_[array] += bytes.size();
}

void NpzWriter::AddTexts(const std::string& name, std::span<const std::string> texts) {
  std::size_t width = 1;
  for (const std::string& text : texts) width = std::max(width, text.size());
  std::string bytes;
  for (const std::string& text : texts) bytes.append(text).append(width - text.size(), '\0');
  Append(Declare(name, NpyTextType(width), {texts.size()}), bytes);
}

void NpzWriter::Finish() {
  for (const NpzMember& member : members_) file_.WriteAt(member.offset, LocalHeader(member));
  file_.WriteAt(end_, ZipDirectory(members_, end_));
}

std::string NpzReader::FirstName(std::string_view start) {
  if (start.size() < kZipLocalBytes || FieldAt(start, 0, 4) != kZipLocalSignature) return {};
  const std::string_view name = start.substr(kZipLocalBytes, FieldAt(start, 26, 2));
  if (!name.ends_with(kNpySuffix)) return {};
  return std::string(name.substr(0, name.size() - kNpySuffix.size()));
}

NpzReader::NpzReader(std::string_view archive, std::size_t most) : archive_(archive) {
  RequireLittleEndian();
  std::size_t offset = 0;
  while (FieldAt(archive, offset, 4) == kZipLocalSignature) {
    const std::string_view rest = archive.substr(offset);
    NpzMember member{FirstName(rest), offset};
    member.size = FieldAt(rest, kZipLocalBytes + member.name.size() + kNpySuffix.size() + 4, 8);
    member.crc = static_cast<std::uint32_t>(FieldAt(rest, 14, 4));
    const std::string header = LocalHeader(member);
    if (header.size() > rest.size()) throw NpzFault{"it is cut short"};
    if (!rest.starts_with(header)) {
      throw NpzFault{"the header at byte " + std::to_string(offset) + " is not as it was packed" +
                     (offset == 0 ? ", as when NumPy or a zip program has saved it again" : "")};
    }
    if (member.size > rest.size() - header.size()) throw NpzFault{"it is cut short"};
    offset += header.size() + member.size;
    members_.push_back(std::move(member));
    if (members_.size() == most) return;
  }
  const std::string directory = ZipDirectory(members_, offset);
  const std::string_view rest = archive.substr(offset);
  if (rest == directory) return;
  throw NpzFault{rest.size() < directory.size() ? "it is cut short"
                                                : "its directory does not match its arrays"};
}

bool NpzReader::Has(const std::string& name) const {
  return std::any_of(members_.begin(), members_.end(),
                     [&](const NpzMember& member) { return member.name == name; });
}

const NpzMember& NpzReader::Find(const std::string& name) const {
  for (const NpzMember& member : members_) {
    if (member.name == name) return member;
  }
  throw NpzFault{"it lacks the array " + core::Quoted(name)};
}

std::string_view NpzReader::Content(const NpzMember& member) const {
  return archive_.substr(member.offset + LocalHeader(member).size(), member.size);
}

// Zero if the array's header has no such number.
std::size_t NpzReader::NumberAfter(const std::string& name, std::string_view label) const {
  const std::string_view header = Content(Find(name)).substr(0, 2 * kNpyAlignment);
  const std::size_t place = header.find(label);
  std::size_t number = 0;
  if (place != std::string_view::npos) {
    std::from_chars(header.data() + place + label.size(), header.data() + header.size(), number);
  }
  return number;
}

std::size_t NpzReader::Length(const std::string& name) const {
  return NumberAfter(name, "'shape': (");
}

std::string_view NpzReader::Bytes(const std::string& name, const std::string& type,
                                  const Shape& shape, Crc crc) const {
  const NpzMember& member = Find(name);
  const std::string_view content = Content(member);
  const std::string header = NpyHeader(type, shape);
  if (!content.starts_with(header) ||
      content.size() - header.size() != NpyValueBytes(type, shape)) {
    throw NpzFault{"the array " + core::Quoted(name) + " has the wrong type or shape"};
  }
  if (crc == Crc::kCompare && Crc32(content) != member.crc) {
    throw NpzFault{"the array " + core::Quoted(name) + " fails its checksum"};
  }
  return content.substr(header.size());
}

std::vector<std::string> NpzReader::Texts(const std::string& name) const {
  const std::size_t width = std::max<std::size_t>(NumberAfter(name, "'|S"), 1);
  const std::string_view bytes = Bytes(name, NpyTextType(width), {Length(name)}, Crc::kCompare);
  std::vector<std::string> texts;
  for (std::size_t offset = 0; offset < bytes.size(); offset += width) {
    const std::string_view padded = bytes.substr(offset, width);
    std::string& text = texts.emplace_back(padded.substr(0, padded.find('\0')));
    // They end up in messages.
    const auto is_control = [](unsigned char c) { return c < ' ' || c == 127; };
    std::replace_if(text.begin(), text.end(), is_control, '?');
  }
  return texts;
}

}  // namespace vecvoigt::lines
