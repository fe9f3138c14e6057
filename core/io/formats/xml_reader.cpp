#include "core/io/formats/xml_reader.h"

#include "core/io/limits.h"
#include "core/support/text.h"

namespace strata {

XmlReader::XmlReader(const Source& source, const Progress& progress)
    : source_(source), progress_(progress) {
    // Nothing may come before the declaration, but blank lines often do.
    const std::size_t first =
        std::min(source.bytes.find_first_not_of(" \t\r\n"), source.bytes.size());
    const std::string_view text =
        std::string_view(source.bytes)
            .substr(source.bytes.compare(first, 5, "<?xml") == 0 ? first : 0);
    buffer_.setData(QByteArray::fromRawData(text.data(), std::ssize(text)));
    buffer_.open(QIODevice::ReadOnly);
    xml_.setDevice(&buffer_);
    xml_.setNamespaceProcessing(false);  // many files use a prefix that they never declare
}

bool XmlReader::advance() {
    if (xml_.atEnd()) return false;
    if (++tokens_ % 16384 == 0)
        progress_.report("Reading",
                         static_cast<double>(buffer_.pos()) / static_cast<double>(buffer_.size()));
    xml_.readNext();
    if (xml_.hasError()) fail("the XML is malformed: " + xml_.errorString().toStdString());
    if (xml_.isEntityReference() || (xml_.isDTD() && !xml_.entityDeclarations().isEmpty()))
        fail("entities of a file's own are not read, for safety");
    if (xml_.isEndElement()) --depth_;
    if (xml_.isStartElement() && ++depth_ > 3 * maxNesting)
        fail("elements nest deeper than the limit of " + withCommas(3 * maxNesting));
    return true;
}

std::string XmlReader::text(const std::function<void()>& visit) {
    QString text;
    const std::size_t inside = depth_;
    while (advance() && depth_ >= inside) {
        if (xml_.isCharacters()) text += xml_.text();
        if (xml_.isStartElement() && visit) visit();
    }
    return text.toStdString();
}

bool XmlReader::is(QLatin1StringView name) const {
    const QStringView full = xml_.qualifiedName();
    return full.sliced(full.lastIndexOf(u':') + 1) == name;
}

std::string XmlReader::operator[](QLatin1StringView attribute) const {
    return xml_.attributes().value(attribute).toUtf8().toStdString();
}

std::string XmlReader::require(QLatin1StringView attribute) const {
    if (!has(attribute))
        fail("this " + xml_.qualifiedName().toUtf8().toStdString() + " has no " +
             attribute.toString().toStdString());
    return (*this)[attribute];
}

}  // namespace strata
