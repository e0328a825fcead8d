package home

import (
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/klauspost/compress/zstd"
	bolt "go.etcd.io/bbolt"
)

const (
	// digestKey holds the exclusive or of the SHA-256 of every other key, so
	// that a key cannot vanish unnoticed.
	digestKey = "digest"

	plain, compressed = 0, 1 // the first byte of a value
	leastCompressed   = 256  // bytes
)

type digest [sha256.Size]byte

// toggle adds a key to d, or takes it out.
func (d *digest) toggle(key string) {
	sum := sha256.Sum256([]byte(key))
	subtle.XORBytes(d[:], d[:], sum[:])
}

// load lists the keys, and compares them with their digest.
func (h *Home) load() error {
	return h.db.View(func(tx *bolt.Tx) error {
		b := tx.Bucket([]byte(bucket))
		if b == nil && tx.ID() > 1 {
			return h.damaged(storeFile, "its list of keys is missing")
		} else if b == nil {
			return nil
		}
		var sum digest
		c := b.Cursor()
		for k, _ := c.First(); k != nil; k, _ = c.Next() {
			if key := string(k); key != digestKey {
				h.keys[key] = true
				sum.toggle(key)
			}
		}
		if !bytes.Equal(sum[:], b.Get([]byte(digestKey))) {
			return h.damaged(storeFile, "its list of keys has changed")
		}
		return nil
	})
}

// get returns the value of a key that the home has.
func (h *Home) get(key string) (value []byte, err error) {
	err = h.db.View(func(tx *bolt.Tx) error {
		value, err = h.codec.decode(key, tx.Bucket([]byte(bucket)).Get([]byte(key)))
		if err != nil {
			return h.damaged(key+" in "+storeFile, err.Error())
		}
		return nil
	})
	return value, err
}

// update makes one transaction of the changes. A nil value deletes.
func (h *Home) update(changes map[string][]byte) error {
	id := -1
	err := h.db.Update(func(tx *bolt.Tx) error {
		id = tx.ID()
		b, err := tx.CreateBucketIfNotExists([]byte(bucket))
		if err != nil {
			return err
		}
		b.FillPercent = 0.9 // blocks come in order, and seldom change
		var sum digest
		copy(sum[:], b.Get([]byte(digestKey)))
		for _, key := range slices.Sorted(maps.Keys(changes)) {
			value := changes[key]
			if h.keys[key] != (value != nil) {
				sum.toggle(key)
			}
			if value == nil {
				err = b.Delete([]byte(key))
			} else if value, err = h.codec.encode(key, value); err == nil {
				err = b.Put([]byte(key), value)
			}
			if err != nil {
				return err
			}
		}
		return b.Put([]byte(digestKey), sum[:])
	})
	if err != nil {
		h.doubt = h.db.View(func(tx *bolt.Tx) error {
			if tx.ID() == id {
				return h.wrap(fmt.Errorf("nothing more can be kept in this run, after this failure: %w", err))
			}
			return nil
		})
		return h.wrap(err)
	}
	for key, value := range changes {
		if value == nil {
			delete(h.keys, key)
		} else {
			h.keys[key] = true
		}
	}
	return nil
}

// A codec gives a value its stored form: a byte for the method, the data, and
// a CRC-32C of the key and both.
type codec struct {
	encoder *zstd.Encoder
	decoder *zstd.Decoder
}

func checksum(key string, data []byte) uint32 {
	table := crc32.MakeTable(crc32.Castagnoli)
	return crc32.Update(crc32.Checksum([]byte(key), table), table, data)
}

func (c *codec) encode(key string, value []byte) (stored []byte, err error) {
	if len(value) < leastCompressed {
		stored = append([]byte{plain}, value...)
	} else {
		if c.encoder == nil {
			c.encoder, err = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
				zstd.WithEncoderCRC(false), zstd.WithWindowSize(1<<16), zstd.WithAllLitEntropyCompression(true))
			if err != nil {
				return nil, err
			}
		}
		stored = c.encoder.EncodeAll(value, []byte{compressed})
	}
	return binary.BigEndian.AppendUint32(stored, checksum(key, stored)), nil
}

func (c *codec) decode(key string, stored []byte) (value []byte, err error) {
	n := len(stored) - crc32.Size
	if n < 1 || checksum(key, stored[:n]) != binary.BigEndian.Uint32(stored[n:]) {
		return nil, errors.New("its checksum is wrong")
	}
	if stored[0] == plain {
		return bytes.Clone(stored[1:n]), nil
	}
	if c.decoder == nil {
		if c.decoder, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(1<<30)); err != nil {
			return nil, err
		}
	}
	return c.decoder.DecodeAll(stored[1:n], nil)
}
