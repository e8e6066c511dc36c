"""RSASSA-PKCS1-v1_5 verification with SHA-256 (RFC 8017, section 8.2.2)."""

from __future__ import annotations

import base64
import hashlib
import re
from dataclasses import dataclass

INTEGER, BIT_STRING, SEQUENCE = 0x02, 0x03, 0x30
RSA_ALGORITHM = bytes.fromhex("06092a864886f70d0101010500")
SHA256_DIGEST_INFO = bytes.fromhex("3031300d060960864801650304020105000420")


def _elements(der: bytes) -> list[tuple[int, bytes]]:
    """The tag and content of each DER element at this level."""
    found = []
    while der:
        tag, length = der[:2]
        start = 2
        if length & 0x80:
            start += length & 0x7F
            length = int.from_bytes(der[2:start], "big")
        if start + length > len(der):
            raise ValueError("the key is cut short")
        found.append((tag, der[start : start + length]))
        der = der[start + length :]
    return found


def _element(tag: int, content: bytes) -> bytes:
    size = len(content)
    length = bytes([size]) if size < 0x80 else bytes([0x80 | (size.bit_length() + 7) // 8]) + _octets(size)
    return bytes([tag]) + length + content


def _octets(number: int) -> bytes:
    return number.to_bytes((number.bit_length() + 7) // 8, "big")


@dataclass(frozen=True)
class PublicKey:
    modulus: int
    exponent: int

    @classmethod
    def from_pem(cls, pem: str | bytes) -> PublicKey:
        """Takes a PUBLIC KEY or an RSA PUBLIC KEY, with or without its BEGIN and END lines."""
        text = pem.decode() if isinstance(pem, bytes) else pem
        return cls._from_der(base64.b64decode(re.sub(r"-----[A-Z ]+-----|\s", "", text), validate=True))

    @classmethod
    def _from_der(cls, der: bytes) -> PublicKey:
        fields = [field for tag, content in _elements(der) if tag == SEQUENCE for field in _elements(content)]
        tags = [field[0] for field in fields]
        if tags == [SEQUENCE, BIT_STRING] and fields[0][1] == RSA_ALGORITHM:
            return cls._from_der(fields[1][1][1:])
        if tags != [INTEGER, INTEGER]:
            raise ValueError("not an RSA public key")
        return cls(*(int.from_bytes(field[1], "big") for field in fields))

    def pem_body(self) -> str:
        """As the console takes it."""
        numbers = (number.to_bytes(number.bit_length() // 8 + 1, "big") for number in (self.modulus, self.exponent))
        key = _element(SEQUENCE, b"".join(_element(INTEGER, number) for number in numbers))
        der = _element(SEQUENCE, _element(SEQUENCE, RSA_ALGORITHM) + _element(BIT_STRING, b"\0" + key))
        return base64.b64encode(der).decode()

    def verifies(self, message: bytes, signature: bytes) -> bool:
        size = len(_octets(self.modulus))
        number = int.from_bytes(signature, "big")
        if len(signature) != size or number >= self.modulus:
            return False
        digest = SHA256_DIGEST_INFO + hashlib.sha256(message).digest()
        expected = b"\0\1" + b"\xff" * (size - len(digest) - 3) + b"\0" + digest
        return pow(number, self.exponent, self.modulus).to_bytes(size, "big") == expected
