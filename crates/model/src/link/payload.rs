//! Text into the characters of an address, and back.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::Error;
use crate::{DecodeError, decode, limits, read};

/// Unpadded base64url. The spare bits of a link that was cut are not zero, and inflating reports the cut.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

pub(super) fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

pub(super) fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// Drops what a link picks up from the sentence around it.
pub(super) fn without_punctuation(value: &str) -> &str {
    value.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '>', '"', '\'', ' ', '\n', '\r'])
}

/// The value of `m=`.
pub(super) fn pack(text: &str) -> String {
    BASE64.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 9))
}

/// DEFLATE marks its last block, so a value that lost even its last character is found out.
pub(super) fn unpack(value: &str) -> Result<String, Error> {
    if value.len() > 2 * limits::TEXT_BYTES {
        return Err(Error::TooLarge);
    }
    let value = unescape(value);
    let value = without_punctuation(&value);
    // An ellipsis is where a mail or chat program shortened the link.
    let value = value.split('…').next().unwrap_or(value).trim_end_matches('=');
    // Printed links are broken across lines, and scripts often use the other alphabet.
    let digit = |byte| match byte {
        b'+' => b'-',
        b'/' => b'_',
        _ => byte,
    };
    let mut digits: Vec<u8> = value.bytes().filter(|byte| !byte.is_ascii_whitespace()).map(digit).collect();
    if digits.len() % 4 == 1 {
        digits.pop();
    }
    let packed = BASE64.decode(digits).map_err(|_| Error::Damaged)?;
    let bytes =
        decompress_to_vec_with_limit(&packed, limits::TEXT_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => Error::TooLarge,
            TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => Error::CutShort,
            _ => Error::Damaged,
        })?;
    String::from_utf8(bytes).map_err(|_| Error::Damaged)
}

/// Reads the value of `text=`.
pub(super) fn plain(value: &str) -> Result<String, Error> {
    if value.len() > 3 * limits::TEXT_BYTES {
        return Err(Error::TooLarge);
    }
    let ends_inside_escape =
        value.strip_suffix(|c: char| c.is_ascii_hexdigit()).unwrap_or(value).ends_with('%');
    let bytes: Vec<u8> = percent_decode_str(value).collect();
    let ends_inside_character = str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_none());
    if value.is_empty() || ends_inside_escape || ends_inside_character || value.ends_with("%E2%80%A6") {
        return Err(Error::CutShort);
    }
    let text = decode(&bytes).map_err(|error| match error {
        DecodeError::TooLarge => Error::TooLarge,
        _ => Error::Damaged,
    })?;
    // Form encoders write a space as `+`. Then no space is left, and the text makes no sense as it stands.
    if value.contains('+') && !text.contains(' ') && read(&text).is_err() {
        return plain(&value.replace('+', "%20"));
    }
    Ok(text)
}

/// Whether a supposed key is really more of the model.
pub(super) fn is_model_text(key: &str, value: &str) -> bool {
    let key = unescape(key);
    key.contains(['\n', '\r'])
        || key.starts_with([' ', '+'])
        || (key.contains(' ') && unescape(value).contains('\n'))
}
