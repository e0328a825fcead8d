package home

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"os"
)

// The layout of a bbolt file, version 2, in the host's byte order. The library
// has no checksums on its pages: where they are damaged it may crash, loop, or
// quietly go back to the commit before. So they are inspected before it is trusted.
const (
	pageHeader = 16 // id 8, flags 2, count 2, overflow 4
	element    = 16 // leaf: flags, position, key size, value size; branch: position, key size, page 8

	branchPage, leafPage, metaPage, freePage = 0x01, 0x02, 0x04, 0x10

	metaRoot, metaFree, metaPages, metaTx, metaSum = 32, 48, 56, 64, 72 // offsets in a meta page

	bucketFlag   = 1
	bucketHeader = 16 // root page 8, sequence 8; then, if the root is 0, the page itself
	manyFree     = 0xFFFF
	maxDepth     = 32
)

func u16(b []byte) uint64 { return uint64(binary.NativeEndian.Uint16(b)) }
func u32(b []byte) uint64 { return uint64(binary.NativeEndian.Uint32(b)) }
func u64(b []byte) uint64 { return binary.NativeEndian.Uint64(b) }

type inspector struct {
	file *os.File
	seen []bool // by page
}

// inspect checks that a bbolt file is a tree whose keys are in order, and that
// none of its pages is used twice, or both used and free.
func inspect(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	meta, err := latestMeta(f)
	if err != nil {
		return err
	}
	pages := u64(meta[metaPages:])
	if info, err := f.Stat(); err != nil || pages < 2 || pages > uint64(info.Size())/pageSize {
		return errors.New("it has been cut short")
	}
	in := &inspector{f, make([]bool, pages)}
	if err := in.freeList(u64(meta[metaFree:])); err != nil {
		return err
	}
	_, err = in.tree(u64(meta[metaRoot:]), nil, 0)
	return err
}

func latestMeta(f *os.File) (latest []byte, err error) {
	for id := range int64(2) {
		meta := make([]byte, metaSum+8)
		if _, err := f.ReadAt(meta, id*pageSize); err != nil {
			return nil, errors.New("it has been cut short")
		}
		sum := fnv.New64a()
		sum.Write(meta[pageHeader:metaSum])
		if sum.Sum64() != u64(meta[metaSum:]) || u64(meta) != uint64(id) || u16(meta[8:]) != metaPage {
			return nil, unsound(uint64(id))
		}
		if latest == nil || u64(meta[metaTx:]) > u64(latest[metaTx:]) {
			latest = meta
		}
	}
	return latest, nil
}

func unsound(id uint64) error { return fmt.Errorf("page %d is unsound", id) }

// claim reports whether a page exists and has not been seen before.
func (in *inspector) claim(id uint64) bool {
	if id < 2 || id >= uint64(len(in.seen)) || in.seen[id] {
		return false
	}
	in.seen[id] = true
	return true
}

// page returns a page with those that it overflows into.
func (in *inspector) page(id uint64) ([]byte, error) {
	page := make([]byte, pageSize)
	if !in.claim(id) {
		return nil, unsound(id)
	}
	if _, err := in.file.ReadAt(page, int64(id)*pageSize); err != nil {
		return nil, err
	}
	overflow := u32(page[12:])
	for i := range overflow {
		if !in.claim(id + 1 + i) {
			return nil, unsound(id)
		}
	}
	if u64(page) != id {
		return nil, unsound(id)
	}
	page = append(page, make([]byte, overflow*pageSize)...)
	_, err := in.file.ReadAt(page[pageSize:], int64(id+1)*pageSize)
	return page, err
}

func (in *inspector) freeList(id uint64) error {
	page, err := in.page(id)
	if err != nil {
		return err
	}
	count, list := u16(page[10:]), page[pageHeader:]
	if count == manyFree {
		count, list = u64(list), list[8:]
	}
	if u16(page[8:]) != freePage || count > uint64(len(list)/8) {
		return unsound(id)
	}
	for i := range count {
		if !in.claim(u64(list[8*i:])) {
			return unsound(id)
		}
	}
	return nil
}

// tree checks the subtree at a page, whose first key must be first unless that
// is nil, and returns its last key.
func (in *inspector) tree(id uint64, first []byte, depth int) (last []byte, err error) {
	page, err := in.page(id)
	if err != nil {
		return nil, err
	}
	return in.node(id, page, first, depth)
}

func (in *inspector) node(id uint64, page, first []byte, depth int) (last []byte, err error) {
	flags, count := u16(page[8:]), u16(page[10:])
	if depth > maxDepth || flags != leafPage && flags != branchPage || pageHeader+count*element > uint64(len(page)) ||
		count == 0 && (first != nil || flags == branchPage) {
		return nil, unsound(id)
	}
	for i := range count {
		e := page[pageHeader+i*element:]
		at, keySize, valueSize := u32(e), u32(e[4:]), uint64(0)
		if flags == leafPage {
			at, keySize, valueSize = u32(e[4:]), u32(e[8:]), u32(e[12:])
		}
		if keySize == 0 || at+keySize+valueSize > uint64(len(e)) {
			return nil, unsound(id)
		}
		key, value := e[at:at+keySize], e[at+keySize:][:valueSize]
		if i == 0 && first != nil && !bytes.Equal(key, first) || bytes.Compare(key, last) <= 0 {
			return nil, unsound(id)
		}
		if last = key; flags == branchPage {
			last, err = in.tree(u64(e[8:]), key, depth+1)
		} else {
			err = in.value(id, u32(e), value, depth)
		}
		if err != nil {
			return nil, err
		}
	}
	return last, nil
}

// value checks a leaf's value, which is a bucket in the root and nowhere else.
func (in *inspector) value(id, flags uint64, value []byte, depth int) (err error) {
	switch {
	case depth > 0 && flags == 0:
	case depth > 0 || flags != bucketFlag || len(value) < bucketHeader:
		err = unsound(id)
	case u64(value) != 0:
		_, err = in.tree(u64(value), nil, depth+1)
	case len(value) < bucketHeader+pageHeader || u16(value[bucketHeader+8:]) != leafPage:
		err = unsound(id)
	default:
		_, err = in.node(id, value[bucketHeader:], nil, depth+1)
	}
	return err
}
