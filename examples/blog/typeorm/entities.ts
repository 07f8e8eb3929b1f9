import {
  Column,
  CreateDateColumn,
  Entity,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
  UpdateDateColumn,
} from 'typeorm'
import type { Settings } from '../api.js'

@Entity('author')
export class Author {
  @PrimaryGeneratedColumn()
  id!: number

  @Column('text')
  name!: string

  @Column('text')
  passwordHash!: string

  @OneToMany(() => Post, (post) => post.author)
  posts!: Relation<Post>[]
}

@Entity('tag')
export class Tag {
  @PrimaryGeneratedColumn()
  id!: number

  @Column('text')
  name!: string
}

@Entity('post')
export class Post {
  @PrimaryGeneratedColumn()
  id!: number

  @Column('text')
  title!: string

  @Column('text', { nullable: true })
  summary?: string

  @Column('simple-json')
  settings!: Settings

  @CreateDateColumn()
  createdAt!: Date

  @UpdateDateColumn()
  updatedAt!: Date

  @ManyToOne(() => Author, (author) => author.posts, { nullable: false })
  author!: Relation<Author>

  @ManyToMany(() => Tag)
  @JoinTable({ name: 'post_tags' })
  tags!: Relation<Tag>[]
}
